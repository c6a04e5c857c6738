"use strict";

// One page of EEG as on paper: chains apart, a line each second, negative up.

const PIXELS_PER_MM = 96 / 25.4;
const HEADROOM = 20;
const FOOTROOM = 70;
const CHAIN_GAP = 0.45;

/** Sensitivities are counted in steps, six to a decade, through the usual 5, 7, 10, 15, 20 and 30 µV/mm. */
function sensitivityAt(step) {
  return Number(`${[1, 1.5, 2, 3, 5, 7][((step % 6) + 6) % 6]}e${Math.floor(step / 6)}`);
}

/** The height of each trace's zero line. The rows fill what the timeline leaves of the window. */
function layOutRows() {
  let place = 0;
  const places = recording.traces.map((trace, i) => (place += i > 0 && trace.chain !== recording.traces[i - 1].chain ? 1 + CHAIN_GAP : 1));
  const pitch = Math.min(90, Math.max(24, (innerHeight - 440) / (place + 1)));
  return { pitch, zeros: places.map((row) => HEADROOM + row * pitch), bottom: Math.round(HEADROOM + (place + 1) * pitch) };
}

/** The step at which nine points in ten stay within their own row, or down to half that gain if a few channels would hide their neighbours. */
function suitableGain(traces) {
  const sizes = Float32Array.from(traces.flatMap(({ points }) => [...points.filter(Number.isFinite)]), Math.abs).sort();
  const [usual, large] = [0.9, 0.995].map((share) => sizes[Math.floor(share * sizes.length)]);
  const wanted = (Math.min(Math.max(usual, large / 2), 2 * usual) * PIXELS_PER_MM) / (layOutRows().pitch / 2);
  return wanted > 0 ? Math.round(6 * Math.log10(wanted)) : 6;
}

/** A second-order Butterworth low-pass, which starts afresh after each gap. */
function highCut({ points, rate }, cutHz) {
  if (cutHz === 0 || cutHz > 0.45 * rate) return points;
  const warped = Math.tan((Math.PI * cutHz) / rate);
  const scale = 1 / (1 + Math.SQRT2 * warped + warped ** 2);
  const [b, a1, a2] = [warped ** 2 * scale, 2 * (warped ** 2 - 1) * scale, (1 - Math.SQRT2 * warped + warped ** 2) * scale];
  let [x1, x2, y1, y2] = [NaN, NaN, NaN, NaN];
  return points.map((x) => {
    if (Number.isNaN(y1)) x1 = x2 = y1 = y2 = x;
    [x1, x2, y1, y2] = [x, x1, b * (x + 2 * x1 + x2) - a1 * y1 - a2 * y2, y1];
    return y1;
  });
}

function drawBackdrop(surface, rows) {
  const height = rows.bottom - HEADROOM;
  for (const event of events.filter(({ source }) => source !== "reference")) {
    surface.span(event, HEADROOM, height, event.verdict === "rejected" ? "#f6f6f6" : "#fdf3e7");
  }
  for (const stretch of recording.unreadable) {
    if (stretch.trace === null) surface.span(stretch, HEADROOM, height, "#e2e2e2");
    else surface.span(stretch, rows.zeros[stretch.trace] - rows.pitch / 2, rows.pitch, "#e2e2e2");
  }
  for (let second = Math.ceil(surface.start); second <= surface.end; second++) {
    surface.box(Math.round(surface.x(second)), HEADROOM, 1, height, RULE);
  }
  for (const seizure of recording.reference) surface.span(seizure, HEADROOM - 3, 3, REFERENCE);
}

/** Names the onsets, ends and notes above the traces, as far as they fit. The list below the page has them all. */
function drawFlags(surface, rows, flags) {
  let free = surface.left;
  for (const { start, text, colour } of flags) {
    const x = surface.x(start);
    surface.line([[x, 2], [x, rows.bottom]], colour, { dashes: [3, 3] });
    if (x >= free && x < surface.right - 30) free = x + 8 + surface.text(text, x + 4, 8, { room: Math.min(160, surface.right - x - 4) });
  }
}

function flagsBetween(start, end) {
  const ends = (span, name, colour) => [{ start: span.start, text: `${name} onset`, colour }, { start: span.end, text: `${name} end`, colour }];
  return [
    ...events.flatMap((event, i) => (event.source === "reference" ? [] : ends(event, `Event ${i + 1}`, DETECTED))),
    ...recording.reference.flatMap((seizure) => ends(seizure, "Reference", REFERENCE)),
    ...recording.notes.map((note) => ({ ...note, colour: NOTE })),
  ].filter((flag) => flag.start >= start && flag.start < end).sort((a, b) => a.start - b.start);
}

function drawScaleBar(surface, bottom, pixelsPerUnit) {
  const decade = 10 ** Math.floor(Math.log10(40 / pixelsPerUnit));
  const size = [5, 2, 1].map((factor) => Number((factor * decade).toPrecision(1))).find((units) => units * pixelsPerUnit <= 40.001);
  const [left, right, y] = [surface.x(surface.end - 1), surface.right - 1, bottom + FOOTROOM - 4];
  surface.line([[left, y - size * pixelsPerUnit], [left, y], [right, y]], INK, { width: 1.5 });
  surface.text(`${size} µV`, left - 5, y - (size * pixelsPerUnit) / 2, { align: "right" });
  surface.text("1 s", (left + right) / 2 + 1, y - 9, { align: "center" });
  surface.text(recording.filters, 0, y - 18, { colour: MUTED, room: left - 60 });
  surface.text(`Negative up. ● involved in the event${recording.reference.length > 0 && surface.width > 600 ? ". Bar on top: a reference seizure" : ""}`, 0, y - 3, { colour: MUTED, room: left - 60 });
}

/** Says so where the page holds no traces for a part of the view. */
function drawAbsence(surface, rows) {
  for (let page = Math.floor(surface.start / PAGE_SECONDS); page * PAGE_SECONDS < Math.min(surface.end, recording.duration); page++) {
    const [from, to] = [Math.max(surface.start, page * PAGE_SECONDS), Math.min(surface.end, (page + 1) * PAGE_SECONDS)].map((time) => surface.x(time));
    if (!storedPages.has(page) && to - from > 60) {
      surface.text(to - from > 220 ? "This page holds no traces for this time" : "No traces", (from + to) / 2, rows.bottom / 2, { align: "center", colour: MUTED });
    }
  }
}

function drawEeg(traces, { position, gain, highCutHz, chosen }) {
  const rows = layOutRows();
  const surface = new Surface(byId("eeg"), rows.bottom + FOOTROOM);
  const longest = Math.max(...recording.traces.map(({ label }) => label.length));
  surface.showTimes(position, position + PAGE_SECONDS, Math.min(Math.max(TIMELINE_MARGIN, 18 + 7.5 * longest), surface.width / 4.5), 6);
  const pixelsPerUnit = PIXELS_PER_MM / sensitivityAt(gain);
  const involved = new Set(chosen && overlaps(chosen, position - PAGE_SECONDS, position + 2 * PAGE_SECONDS) ? chosen.traces : []);

  drawBackdrop(surface, rows);
  drawFlags(surface, rows, flagsBetween(surface.start, surface.end));
  recording.traces.forEach(({ label }, i) => {
    const isInvolved = involved.has(i);
    const colour = isInvolved ? INVOLVED : INK;
    surface.text(label, surface.left - 5, rows.zeros[i], { align: "right", colour, isBold: isInvolved, room: surface.left - 14 });
    if (isInvolved) surface.text("●", 0, rows.zeros[i], { colour });
  });
  surface.clipped(() => traces.forEach((trace, i) => {
    const toPoint = (value, k) => [surface.x(trace.start + k / trace.rate), Math.min(Math.max(rows.zeros[i] + value * pixelsPerUnit, HEADROOM), rows.bottom)];
    surface.line(Array.from(highCut(trace, highCutHz), toPoint), involved.has(i) ? INVOLVED : INK, { width: surface.width > 600 ? 0.8 : 0.5 });
  }));
  drawAbsence(surface, rows);
  surface.timeAxis(rows.bottom);
  drawScaleBar(surface, rows.bottom, pixelsPerUnit);
}
