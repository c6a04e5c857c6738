"use strict";

// The events under review, and the event file that they make.

/** Each has start, end, source ("detector", "reference" or "reviewer"), verdict and the cells of its row. */
const events = recording.events.map((event) => ({ ...event, verdict: "open" }));

/** What the detector found stays unless it is rejected; anything else has to be accepted. */
const isKept = (event) => (event.source === "detector" ? event.verdict !== "rejected" : event.verdict === "accepted");

/** Giving the same verdict again takes it back. */
function judge(event, verdict) {
  event.verdict = event.verdict === verdict ? "open" : verdict;
}

/** Moves an event, unless the times make no sense. */
function retime(event, start, end) {
  const last = Math.min(end, recording.duration);
  if (!(start >= 0 && last - start >= 0.01)) return;
  Object.assign(event, { start, end: last, cells: [start.toFixed(2), (last - start).toFixed(2), ...event.cells.slice(2)] });
  events.sort((a, b) => a.start - b.start);
}

function addEvent(start, end) {
  const event = { source: "reviewer", verdict: "accepted", confidence: null, traces: [], cells: recording.file.blank };
  events.push(event);
  retime(event, start, end);
  return event;
}

/** SzCORE's TSV. A recording without a seizure has one row of background. */
function eventFile() {
  const rows = events.filter(isKept).map((event) => event.cells);
  return [recording.file.header, ...(rows.length > 0 ? rows : [recording.file.background])].map((cells) => `${cells.join("\t")}\n`).join("");
}

function describeEvent(event) {
  const source = { detector: `confidence ${event.confidence?.toFixed(2)}`, reference: "reference, not detected", reviewer: "added" };
  return [source[event.source], event.lacks, event.verdict !== "open" && event.verdict].filter(Boolean).join(" · ");
}

function describeTally() {
  const count = (verdict) => events.filter((event) => event.verdict === verdict).length;
  const kept = events.filter(isKept).length;
  return `${count("accepted")} accepted, ${count("rejected")} rejected, ${count("open")} not reviewed. `
    + `The file will hold ${kept === 1 ? "1 seizure" : `${kept} seizures`}: detections stay unless you reject them.`;
}
