// Cuts and splices the demo's EDF, to get recordings with known seizures and awkward text in them.

import { closeSync, mkdirSync, openSync, readFileSync, writeSync } from "node:fs";
import { dirname } from "node:path";

const FIELDS = { label: 16, transducer: 80, unit: 8, lowest: 8, highest: 8, lowestLevel: 8, highestLevel: 8, filter: 80, samples: 8, reserved: 32 };
const NOTES = { label: "EDF Annotations", lowest: -1, highest: 1, lowestLevel: -32768, highestLevel: 32767, samples: 40 };

const field = (value, width) => String(value ?? "").padEnd(width).slice(0, width);

/** The signals and data records of an EDF whose annotation signal, if it has one, comes last. */
export function readEdf(path) {
  const bytes = readFileSync(path);
  const text = (start, width) => bytes.toString("latin1", start, start + width).trim();
  const all = Array.from({ length: Number(text(252, 4)) }, () => ({}));
  let at = 256;
  for (const [name, width] of Object.entries(FIELDS)) {
    all.forEach((signal, i) => (signal[name] = text(at + i * width, width)));
    at += all.length * width;
  }

  const signals = all.filter(({ label }) => label !== NOTES.label);
  const [stride, kept] = [all, signals].map((list) => list.reduce((sum, { samples }) => sum + 2 * samples, 0));
  const records = Array.from({ length: Number(text(236, 8)) }, (_, i) => bytes.subarray(at + i * stride, at + i * stride + kept));
  return { signals, records, recordSeconds: Number(text(244, 8)) };
}

/** Writes EDF+. `notes` maps the number of a record to the text of an annotation at its start. */
export function writeEdf(path, { signals, records, recordSeconds, patient = "X X X X", notes = {} }) {
  const all = [...signals, NOTES];
  const header = field(0, 8) + field(patient, 80) + field("Startdate 02-JAN-2020 X X X", 80) + "02.01.2022.30.00" + field(256 * (all.length + 1), 8)
    + field("EDF+C", 44) + field(records.length, 8) + field(recordSeconds, 8) + field(all.length, 4)
    + Object.entries(FIELDS).flatMap(([name, width]) => all.map((signal) => field(signal[name], width))).join("");

  mkdirSync(dirname(path), { recursive: true });
  const file = openSync(path, "w");
  writeSync(file, Buffer.from(header, "latin1"));
  records.forEach((record, i) => {
    const onset = `+${i * recordSeconds}\x14`;
    const list = `${onset}\x14\0${i in notes ? `${onset}${notes[i]}\x14\0` : ""}`;
    writeSync(file, Buffer.concat([record, Buffer.from(list.padEnd(2 * NOTES.samples, "\0"), "latin1")]));
  });
  closeSync(file);
}
