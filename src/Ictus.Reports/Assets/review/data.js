"use strict";

// What the command put into the page, and how it is unpacked. Times are seconds from the first sample.

const byId = (id) => document.getElementById(id);
const recording = JSON.parse(byId("recording").textContent);
const PAGE_SECONDS = recording.pageSeconds;

/** By the number of a page of EEG, the element that holds it packed. */
const storedPages = new Map(Array.from(document.querySelectorAll("[data-page]"), (holder) => [Number(holder.dataset.page), holder]));

/** In the probabilities and the spectrogram, the byte that stands for "no value". The others span the scale. */
const NO_VALUE = 255;

async function unpack(base64) {
  const characters = atob(base64);
  const packed = new Uint8Array(characters.length);
  for (let i = 0; i < packed.length; i++) packed[i] = characters.charCodeAt(i);
  const stream = new Blob([packed]).stream().pipeThrough(new DecompressionStream("deflate"));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

/** Undoes Packing.Traces: one array for each trace, evenly spread over a page, NaN where nothing was recorded. */
function decodePage(bytes) {
  const view = new DataView(bytes.buffer);
  let at = 0;
  const nextNumber = () => {
    let number = 0;
    for (let shift = 0; ; shift += 7) {
      const byte = bytes[at++];
      number |= (byte & 127) << shift;
      if (byte < 128) return number;
    }
  };

  return recording.traces.map(() => {
    const points = new Float32Array(nextNumber());
    const step = view.getFloat32(at, true);
    at += 4;
    let level = 0;
    for (let i = 0; i < points.length; i++) {
      const code = nextNumber();
      if (code > 0) level += ((code - 1) >>> 1) ^ -((code - 1) & 1);
      points[i] = code > 0 ? level * step : NaN;
    }
    return points;
  });
}

/** For each trace, the points of the pages that a view from `start` touches, with one more before them for filters to settle in. */
async function loadTraces(start) {
  const first = Math.floor(start / PAGE_SECONDS) - 1;
  const packed = [first, first + 1, first + 2].map((page) => storedPages.get(page)?.textContent);
  const pages = await Promise.all(packed.map(async (text) => text && decodePage(await unpack(text))));
  return (pages.find(Boolean) ?? []).map(({ length }, trace) => {
    const points = new Float32Array(pages.length * length).fill(NaN);
    pages.forEach((page, i) => page && points.set(page[trace], i * length));
    return { start: first * PAGE_SECONDS, rate: length / PAGE_SECONDS, points };
  });
}

const overlaps = (span, start, end) => span.start < end && (span.end > start || span.start >= start);

/** Seconds as h:mm:ss. */
function formatTime(seconds) {
  const whole = Math.floor(seconds + 1e-6);
  const two = (number) => String(number).padStart(2, "0");
  return `${Math.floor(whole / 3600)}:${two(Math.floor(whole / 60) % 60)}:${two(whole % 60)}`;
}

/** The recording's own clock, whatever the reader's time zone; empty if it is not known. */
function formatClock(seconds) {
  if (!recording.start) return "";
  return new Date(Date.parse(`${recording.start}Z`) + 1000 * seconds).toISOString().slice(0, 19).replace("T", " ");
}
