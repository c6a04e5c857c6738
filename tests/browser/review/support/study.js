// Made-up recordings whose content is known, detections that no detector had a part in, and a server for them.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { createInterface } from "node:readline";
import { writeEdf } from "../../support/edf.js";

export const ELECTRODES = "Fp1 F7 T7 P7 O1 F3 C3 P3 Fp2 F8 T8 P8 O2 F4 C4 P4 Fz Cz Pz".split(" ");

const LEVELS_PER_MICROVOLT = 10;
const root = mkdtempSync(join(tmpdir(), "ictus-review-"));
const servers = new Set();

process.on("exit", () => {
  for (const server of servers) server.kill("SIGKILL");
  rmSync(root, { recursive: true });
});

export const sine = (hertz, seconds) => Math.sin(2 * Math.PI * hertz * seconds);

/** A few µV that differ between channels and never repeat exactly. */
export const background = (channel, seconds) =>
  9 * sine(8.3 + 0.17 * channel, seconds) +
  6 * sine(1.3 + 0.21 * channel, seconds) +
  3 * sine(seconds * 311, channel + 1);

/** The signals and one-second records that support/edf.js writes. `sample(channel, seconds)` gives µV. */
export function synthesise({ seconds, labels = ELECTRODES, rateHz = 128, sample = background }) {
  const range = { lowest: -3276.8, highest: 3276.7, lowestLevel: -32768, highestLevel: 32767 };
  const signals = labels.map((label) => ({ label, unit: "uV", samples: rateHz, ...range }));
  const records = Array.from({ length: seconds }, (_, second) => {
    const levels = new Int16Array(labels.length * rateHz);
    for (let i = 0; i < levels.length; i++) {
      levels[i] = LEVELS_PER_MICROVOLT * sample(Math.floor(i / rateHz), second + (i % rateHz) / rateHz);
    }
    return Buffer.from(levels.buffer);
  });
  return { signals, records, recordSeconds: 1 };
}

/** A folder with the recordings under `in` and their detections under `out`. */
export class Study {
  folder = mkdtempSync(join(root, "study-"));

  path(name) {
    return join(this.folder, name);
  }

  write(name, text) {
    mkdirSync(dirname(this.path(name)), { recursive: true });
    writeFileSync(this.path(name), text);
  }

  read(name) {
    return readFileSync(this.path(name), "utf8");
  }

  /** `detections` and `reference` are lists of [onset, end]. Without the first, it has not been searched. */
  add(stem, edf, detections, reference) {
    writeEdf(this.path(`in/${stem}.edf`), edf);
    if (detections) this.writeEvents(`out/${stem}_events.tsv`, detections, 0.9, edf.records.length);
    if (reference) this.writeEvents(`in/${stem}_events.tsv`, reference, "n/a", edf.records.length);
    return this;
  }

  writeEvents(name, times, confidence, seconds) {
    const rows = times.map(([onset, end]) => `${onset}\t${end - onset}\tsz\t${confidence}\t${seconds}\n`);
    const body = rows.join("") || `0\t${seconds}\tbckg\tn/a\t${seconds}\n`;
    this.write(name, `onset\tduration\teventType\tconfidence\trecordingDuration\n${body}`);
  }

  /** The events of a review on disk; none if there is no review. */
  events(stem = "night") {
    const name = `out/${stem}_review.json`;
    return existsSync(this.path(name)) ? JSON.parse(this.read(name)).events : [];
  }

  /** Starts `ictus review` on a free port. A limit on the size of files makes its writes fail, and does not end it. */
  async serve(...flags) {
    const command = [resolve(process.env.ICTUS), "review", "in", "--events", "out", "--port", "0", "--no-browser"];
    const server = spawn("sh", ["-c", 'trap "" XFSZ; exec "$@"', "sh", ...command, "--json", ...flags], {
      cwd: this.folder,
      stdio: ["ignore", "pipe", "ignore"],
    });
    servers.add(server);
    const ended = once(server, "exit");
    const [line] = await Promise.race([once(createInterface(server.stdout), "line"), ended]);
    return {
      url: JSON.parse(line).url,
      pid: server.pid,
      /** Gives the exit code. */
      async stop(signal = "SIGTERM") {
        server.kill(signal);
        servers.delete(server);
        return (await ended)[0];
      },
    };
  }
}
