// @ts-check
// Reads what Review/Packing.cs writes.

/** The level that stands for no value. Those below it span a scale. */
export const NO_LEVEL = 255;

/** @param {string} base64 */
export async function unpackBytes(base64) {
  const packed = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  const stream = new Blob([packed]).stream().pipeThrough(new DecompressionStream("deflate"));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

/** @param {string} base64 */
export async function unpackTraces(base64) {
  const bytes = await unpackBytes(base64);
  const view = new DataView(bytes.buffer);
  let at = 0;

  function readWhole() {
    let value = 0;
    for (let shift = 0; ; shift += 7) {
      const byte = bytes[at];
      at += 1;
      value |= (byte & 127) << shift;
      if (!(byte >= 128)) return value;
    }
  }

  const traces = [];
  while (at < bytes.length) {
    const points = new Float32Array(readWhole());
    const levelSize = view.getFloat32(at, true);
    at += 4;
    let level = 0;
    for (let i = 0; i < points.length; i++) {
      const zigzag = readWhole() - 1;
      if (zigzag >= 0) level += (zigzag >>> 1) ^ -(zigzag & 1);
      points[i] = zigzag >= 0 ? level * levelSize : Number.NaN;
    }
    traces.push(points);
  }
  return traces;
}
