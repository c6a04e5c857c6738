"use strict";

// The overview: events, probability, spectrogram and what could not be read, on one time axis.

const TIMELINE_MARGIN = 68;
const LANE = 14;
const PLOT = 60;
const VERDICT_COLOURS = { open: DETECTED, accepted: "#004c7a", rejected: "#8c8c8c" };

let probabilities;
let spectrogram;
const overviewReady = unpackOverview();
const storedSpans = Array.from(storedPages.keys(), (page) => ({ start: page * PAGE_SECONDS, end: (page + 1) * PAGE_SECONDS }));

async function unpackOverview() {
  probabilities = await unpack(recording.probability.levels);
  spectrogram = paint(document.createElement("canvas"), recording.spectrogram, await unpack(recording.spectrogram.levels));
}

/** Colours a canvas from levels that run column by column, each from the bottom up. */
function paint(canvas, { columns, rows }, levels) {
  Object.assign(canvas, { width: columns, height: rows });
  const image = new ImageData(columns, rows);
  const pixels = new DataView(image.data.buffer);
  levels.forEach((level, i) => {
    const pixel = (rows - 1 - (i % rows)) * columns + Math.floor(i / rows);
    if (level !== NO_VALUE) pixels.setUint32(4 * pixel, recording.spectrogram.colours[level] * 256 + 255);
  });
  canvas.getContext("2d").putImageData(image, 0, 0);
  return canvas;
}

function drawPowerKey() {
  paint(byId("power-key"), { columns: NO_VALUE, rows: 1 }, Uint8Array.from({ length: NO_VALUE }, (_, level) => level));
  byId("power-low").textContent = recording.spectrogram.low;
  byId("power-high").textContent = recording.spectrogram.high;
}

function drawScale(surface, top, title, ticks, most) {
  surface.box(surface.left - 1, top, 1, PLOT, INK);
  title.forEach((line, i) => surface.uprightText(line, 8 + 14 * i, top + PLOT / 2));
  for (const tick of ticks) {
    const y = top + PLOT * (1 - tick / most);
    surface.box(surface.left - 5, y - 0.5, 4, 1, INK);
    surface.text(String(tick), surface.left - 8, Math.min(Math.max(y, top + 3), top + PLOT - 3), { align: "right" });
  }
}

/** Each column of pixels shows the highest probability in it, so that no peak is lost. */
function drawProbability(surface, top) {
  const { step } = recording.probability;
  const seconds = (surface.end - surface.start) / (surface.right - surface.left);
  for (let x = surface.left; x < surface.right; x++) {
    const from = surface.start + (x - surface.left) * seconds;
    const levels = probabilities.subarray(Math.floor(from / step), Math.ceil((from + seconds) / step));
    const highest = levels.reduce((most, level) => (level === NO_VALUE ? most : Math.max(most, level)), -1);
    const height = Math.max(1, (PLOT * highest) / (NO_VALUE - 1));
    if (highest < 0) surface.box(x, top, 1, PLOT, "#ececec");
    else surface.box(x, top + PLOT - height, 1, height, "#5f7f95");
  }
  const y = top + PLOT * (1 - recording.threshold);
  surface.line([[surface.left, y], [surface.right, y]], INK, { dashes: [4, 3] });
  drawScale(surface, top, ["Seizure", "probability"], [0, 0.5, 1], 1);
}

function drawSpectrogram(surface, top) {
  const left = surface.x(0);
  surface.context.imageSmoothingQuality = "high";
  surface.clipped(() => surface.context.drawImage(spectrogram, left, top, surface.x(recording.duration) - left, PLOT));
  drawScale(surface, top, ["Frequency", "(Hz)"], [0, 10, 20, 30], recording.spectrogram.topHz);
}

function drawEventMarks(surface, top) {
  for (const event of events.filter(({ source, verdict }) => source !== "reference" || verdict !== "open")) {
    surface.span(event, top + 1, LANE - 3, VERDICT_COLOURS[event.verdict], 4);
    const inset = (surface.end - surface.start) / (surface.right - surface.left);
    if (event.verdict === "rejected") surface.span({ start: event.start + inset, end: event.end - inset }, top + 2, LANE - 5, "#fff", 2);
  }
}

/** The rows of the timeline from the top down, without those that would be empty. */
function timelineRows() {
  const lane = (name, spans, colourOf) => spans.length > 0 && {
    name,
    height: LANE,
    draw: (surface, top) => spans.forEach((span) => surface.span(span, top + 2, LANE - 5, colourOf(span), 2)),
  };
  const partlyFirst = [...recording.unreadable].sort((a, b) => (a.trace === null) - (b.trace === null));
  return [
    { name: "Events", height: LANE, draw: drawEventMarks },
    lane("Reference", recording.reference, () => REFERENCE),
    { height: PLOT + 8, draw: (surface, top) => drawProbability(surface, top + 3) },
    { height: PLOT + 8, draw: (surface, top) => drawSpectrogram(surface, top + 4) },
    lane("Unreadable", partlyFirst, (span) => (span.trace === null ? MUTED : "#c4c4c4")),
    lane("Notes", recording.notes, () => NOTE),
    storedSpans.length * PAGE_SECONDS < recording.duration && lane("Has traces", storedSpans, () => "#56b4e9"),
  ].filter(Boolean);
}

/** Draws `span` seconds around the page that starts at `position`, and returns the surface so that clicks can be placed. */
function drawTimeline(position, span) {
  const rows = timelineRows();
  const surface = new Surface(byId("timeline"), rows.reduce((sum, row) => sum + row.height, 30));
  const start = Math.max(0, Math.min(position + (PAGE_SECONDS - span) / 2, recording.duration - span));
  surface.showTimes(start, start + span, TIMELINE_MARGIN, 6);
  let top = 7;
  for (const row of rows) {
    if (row.name) surface.text(row.name, surface.left - 4, top + LANE / 2, { align: "right" });
    row.draw(surface, top);
    top += row.height;
  }
  surface.timeAxis(top);

  const left = surface.x(position);
  const right = Math.max(left + 1, surface.x(Math.min(position + PAGE_SECONDS, surface.end)));
  const middle = (left + right) / 2;
  surface.line([[left, top], [left, 6], [right, 6], [right, top]], INK);
  surface.line([[middle - 5, 0], [middle, 5], [middle + 5, 0]], INK, { width: 2 });
  return surface;
}
