// @ts-check

/**
 * Applies a Butterworth low-pass of the second order in place, as Review/DisplayFilter.cs does on the server. It starts
 * anew after each gap, as if the first point had always been there.
 * @param {Float32Array} points
 * @param {number} rateHz
 * @param {number} cutHz 0 for none.
 */
export function highCut(points, rateHz, cutHz) {
  if (cutHz <= 0 || cutHz >= rateHz / 2) return;

  const warped = Math.tan((Math.PI * cutHz) / rateHz);
  const a0 = 1 + Math.SQRT2 * warped + warped ** 2;
  const a1 = (2 * (warped ** 2 - 1)) / a0;
  const a2 = (1 - Math.SQRT2 * warped + warped ** 2) / a0;
  const b0 = warped ** 2 / a0;
  let first = Number.NaN;
  let second = Number.NaN;
  for (let i = 0; i < points.length; i++) {
    const input = points[i];
    if (Number.isNaN(first)) {
      first = (1 - b0) * input;
      second = (b0 - a2) * input;
    }
    const output = b0 * input + first;
    first = 2 * b0 * input - a1 * output + second;
    second = b0 * input - a2 * output;
    points[i] = output;
  }
}
