// @ts-check
// The sensitivity of the traces in µV/mm, where a millimetre is that of CSS. A higher number draws them smaller.

export const PIXELS_PER_MM = 96 / 25.4;

// Those of EEG machines, and far beyond them for files whose numbers are not µV.
const STEPS = Array.from({ length: 15 }, (_, i) => 10 ** (i - 8)).flatMap((decade) =>
  [1, 1.5, 2, 3, 5, 7].map((step) => Number((step * decade).toPrecision(2))),
);

const THINNING = 7;

// Quiet EEG should look quiet, so it stays at the usual sensitivity unless it would be nearly flat there.
const USUAL = 7;
const NEARLY_FLAT = 2;

/**
 * @param {ArrayLike<number>} values
 * @param {number} share
 */
const quantile = (values, share) => new Float64Array(values).sort()[Math.floor(share * values.length)] ?? 0;

/** @param {Float32Array} points */
function thinned(points) {
  const kept = [];
  for (let i = 0; i < points.length; i += THINNING) {
    if (!Number.isNaN(points[i])) kept.push(points[i]);
  }
  return kept;
}

/** @param {Float32Array} points */
export const medianOf = (points) => quantile(thinned(points), 0.5);

/**
 * The distance from its median that a share of a trace stays within.
 * @param {Float32Array} points
 * @param {number} share
 */
export function amplitudeOf(points, share) {
  const median = medianOf(points);
  const distances = thinned(points).map((point) => Math.abs(point - median));
  return quantile(distances, share);
}

/**
 * @param {number} microvoltsPerMm
 * @param {number} steps
 */
export function stepGain(microvoltsPerMm, steps) {
  return STEPS[STEPS.findIndex((step) => step >= microvoltsPerMm) + steps] ?? microvoltsPerMm;
}

/**
 * The sensitivity at which the larger traces just reach their neighbours' rows; null if all are flat or missing.
 * @param {Float32Array[]} traces
 * @param {number} rowPixels
 */
export function fitGain(traces, rowPixels) {
  const amplitudes = traces.map((points) => amplitudeOf(points, 0.95)).filter((amplitude) => amplitude > 0);
  if (amplitudes.length === 0) return null;

  const ideal = quantile(amplitudes, 0.85) / ((0.8 * Math.min(rowPixels, 60)) / PIXELS_PER_MM);
  if (ideal > NEARLY_FLAT && ideal < USUAL) return USUAL;
  return STEPS.find((step) => step >= ideal) ?? null;
}
