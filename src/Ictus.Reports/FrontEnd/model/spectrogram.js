// @ts-check
// The spectrograms of one recording, which arrive a tile at a time.

import { clamp } from "../base/time.js";
import { NO_LEVEL, unpackBytes } from "../data/unpack.js";

export class Spectrogram {
  /** @type {Set<number>} */
  #missing;
  #levels;
  #counts = new Uint32Array(NO_LEVEL + 1);
  /** @type {{key: string, images: HTMLCanvasElement[]}} */
  #painted = { key: "", images: [] };

  /**
   * @param {SpectrogramLayout} layout
   * @param {number} duration
   */
  constructor(layout, duration) {
    this.layout = layout;
    this.columnSeconds = duration / layout.columns;
    this.columnCells = layout.sides.length * layout.rows;
    this.#levels = new Uint8Array(layout.columns * this.columnCells).fill(NO_LEVEL);
    this.#missing = new Set(Array(Math.ceil(layout.columns / layout.tileColumns)).keys());
  }

  get isComplete() {
    return this.#missing.size === 0;
  }

  /** The levels of the darkest and the brightest colour. They leave out the extreme cells. */
  get range() {
    const counts = this.#counts.subarray(1, NO_LEVEL);
    const total = counts.reduce((sum, count) => sum + count, 0);
    let below = 0;
    const shares = Array.from(counts, (count) => {
      below += count;
      return below / total;
    });
    const brightest = 1 + shares.findIndex((share) => share >= 0.998);
    const darkest = 1 + shares.findIndex((share) => share >= 0.05);
    return { darkest: clamp(darkest, brightest - 60, brightest - 20), brightest };
  }

  /**
   * Loads the missing tile that is nearest to a time.
   * @param {number} seconds
   * @param {(tile: number) => Promise<string>} load
   */
  async loadNear(seconds, load) {
    const place = seconds / this.columnSeconds / this.layout.tileColumns - 0.5;
    const [tile] = [...this.#missing].sort((a, b) => Math.abs(a - place) - Math.abs(b - place));
    const levels = await unpackBytes(await load(tile));
    this.#levels.set(levels, tile * this.layout.tileColumns * this.columnCells);
    for (const level of levels) this.#counts[level] += 1;
    this.#missing.delete(tile);
  }

  /**
   * A picture of each side, with a pixel for each row. While tiles arrive it is renewed at every eighth of them.
   * @param {Span} span
   * @param {number} width
   */
  images(span, width) {
    const key = JSON.stringify([span, width, Math.ceil(this.#missing.size / 8)]);
    if (key !== this.#painted.key) {
      this.#painted = { key, images: this.layout.sides.map((_, side) => this.#paint(side, span, width)) };
    }
    return this.#painted.images;
  }

  /**
   * @param {number} side
   * @param {Span} span
   * @param {number} width
   */
  #paint(side, span, width) {
    const { rows, columns, colours } = this.layout;
    const { darkest, brightest } = this.range;
    const image = new ImageData(width, rows);
    const pixels = new DataView(image.data.buffer);
    const columnsPerPixel = (span.end - span.onset) / this.columnSeconds / width;
    for (let x = 0; x < width; x++) {
      const from = span.onset / this.columnSeconds + x * columnsPerPixel;
      const first = Math.min(columns - 1, Math.floor(from));
      const end = clamp(Math.floor(from + columnsPerPixel), first + 1, columns);
      for (let row = 0; row < rows; row++) {
        const level = this.#meanLevel(first, end, side * rows + row);
        if (Number.isNaN(level)) continue;
        const share = clamp((level - darkest) / (brightest - darkest), 0, 1);
        const colour = colours[Math.round(share * (colours.length - 1))];
        pixels.setUint32(4 * ((rows - 1 - row) * width + x), colour * 256 + 255);
      }
    }
    const canvas = Object.assign(document.createElement("canvas"), { width, height: rows });
    canvas.getContext("2d")?.putImageData(image, 0, 0);
    return canvas;
  }

  /**
   * @param {number} first
   * @param {number} end
   * @param {number} cell
   */
  #meanLevel(first, end, cell) {
    let sum = 0;
    let count = 0;
    for (let column = first; column < end; column++) {
      const level = this.#levels[column * this.columnCells + cell];
      if (level === NO_LEVEL) continue;
      sum += level;
      count += 1;
    }
    return sum / count;
  }
}
