import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";

/** A temporary folder that holds what `ictus demo` writes, and the means to run the command in it. */
export function demoFolder() {
  if (!process.env.ICTUS) throw new Error("Set ICTUS to the path of the ictus executable.");
  const executable = resolve(process.env.ICTUS);
  const root = mkdtempSync(join(tmpdir(), "ictus-browser-"));
  process.on("exit", () => rmSync(root, { recursive: true }));

  const run = (...args) => execFileSync(executable, args, { cwd: root, encoding: "utf8", stdio: "pipe" });
  return {
    run,
    demoOutput: run("demo"),
    json: (...args) => JSON.parse(run(...args, "--json")),
    path: (name) => resolve(root, name),
    /** The detector's recipe, cut down to train in a moment. */
    quickDetector: () => run("recipes", "detector").replace(/"(copies|trees|batches)": \d+/g, '"$1": 10'),
  };
}
