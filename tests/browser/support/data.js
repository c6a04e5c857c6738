import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { readEdf } from "./edf.js";

/** The rows of an event file, each as its cells, without the header. */
export const rowsOf = (text) => text.trimEnd().split("\n").slice(1).map((line) => line.split("\t"));

/** The demo's recording, and its records split into those before its seizure and those of the seizure. */
export function demoRecording(ictus) {
  const edf = readEdf(ictus.path("ictus-demo/synthetic_eeg.edf"));
  const [onset, duration] = rowsOf(readFileSync(ictus.path("ictus-demo/synthetic_events.tsv"), "utf8"))[0].map((cell) => Math.round(cell / edf.recordSeconds));
  return { ...edf, background: edf.records.slice(0, onset), seizure: edf.records.slice(onset, onset + duration) };
}

/** Writes a few made-up signals for each class, named as the Bonn files are. Each class has a rhythm of its own. */
export function writeSets(folder, classes) {
  classes.forEach((name, c) => {
    mkdirSync(join(folder, name), { recursive: true });
    for (let file = 1; file <= 4; file++) {
      const samples = Array.from({ length: 1200 }, (_, i) => 40 * (c + 1) * Math.sin((0.1 + 0.07 * c + 0.01 * file) * i) + 20 * Math.sin(i * i * (file + c + 0.3)));
      writeFileSync(join(folder, name, `${name}00${file}.txt`), samples.map(Math.round).join("\n"));
    }
  });
}
