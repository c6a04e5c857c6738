// @ts-check
// Draws the modes of the picked trace below the EEG, on the same time axis and all on one scale.

import { drawTrace, GUTTER, INK, MUTED, prepare, RULE, TimeScale, upright, write } from "../base/canvas.js";
import { find } from "../base/dom.js";

/** @import { Viewer } from "../model/viewer.js" */

const TOP = 20;
const COLOURS = ["#005a8f", "#b34e00", "#007a59", "#9b4a7a"];

const canvas = find("modes", HTMLCanvasElement);

/**
 * @param {Viewer | null} viewer
 * @param {string} method
 */
export function drawModes(viewer, method) {
  if (!viewer || !method) return;

  viewer.modesLoader.want({ ...viewer.request([viewer.pickedTrace]), method });
  canvas.setAttribute("aria-busy", String(!viewer.modesLoader.isCurrent));
  const pen = prepare(canvas);
  const { shown } = viewer.modesLoader;
  if (!shown) return;

  const { request, value, problem } = shown;
  const { label } = viewer.overview.montages[request.montage].traces[request.traces[0]];
  const title = `${request.method.toUpperCase()} of ${label}`;
  const scale = new TimeScale(canvas, { onset: request.start, end: request.start + request.seconds });
  const names = value?.modes.map(describe).join(", ");
  canvas.setAttribute("aria-label", `${title}: ${names ?? problem}`);
  write(pen, value ? title : `${title}: ${problem}`, GUTTER, TOP / 2 + 1, "left", INK);
  if (!value) return;

  const rowPixels = (canvas.clientHeight - TOP - 2) / value.modes.length;
  const peak = Math.max(...value.modes.map(({ points }) => Math.max(...points.map(Math.abs)))) || 1;
  const pixelsPerUnit = (0.65 * rowPixels) / peak;
  const microvolts = Number((rowPixels / pixelsPerUnit).toPrecision(2));
  const advice = `Rows are ${microvolts} µV apart. Click a label to pick a channel.`;
  write(pen, advice, scale.right, TOP / 2 + 1, "right");
  for (const seconds of scale.ticks(1)) upright(pen, scale.x(seconds), TOP, canvas.clientHeight, RULE);
  for (const [row, mode] of value.modes.entries()) {
    const zeroY = TOP + (row + 0.5) * rowPixels;
    const colour = row === value.modes.length - 1 ? MUTED : COLOURS[row % COLOURS.length];
    drawTrace(pen, mode.points, {
      left: scale.x(value.onset),
      right: scale.x(value.end),
      zeroY,
      pixelsPerUnit,
      colour,
    });
    write(pen, describe(mode), GUTTER - 6, zeroY, "right", colour, GUTTER - 8);
  }
}

/**
 * Its centre frequency, and its share of the energy.
 * @param {Modes["modes"][number]} mode
 */
function describe({ name, centreHz, energyShare }) {
  return `${centreHz === null ? name : `${Number(centreHz.toPrecision(2))} Hz`} · ${Math.round(100 * energyShare)}%`;
}
