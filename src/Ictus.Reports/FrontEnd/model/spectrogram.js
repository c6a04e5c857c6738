// @ts-check
// The spectrograms of one recording, which arrive a tile at a time.

import { clamp } from "../base/time.js";
import { NO_LEVEL, unpackBytes } from "../data/unpack.js";

export class Spectrogram {
  /** @type {Set<number>} */
  #missing;
  #levels;
  #counts = new Uint32Array(NO_LEVEL + 1);
  /** The time on the screen, and the mean level of each cell of each of its columns of pixels. */
  #shown = { span: { onset: 0, end: 0 }, width: 0, means: new Uint8Array() };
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
    if (total === 0) return { darkest: 1, brightest: NO_LEVEL - 1 };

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
    const { tileColumns } = this.layout;
    const place = seconds / this.columnSeconds / tileColumns - 0.5;
    const [tile] = [...this.#missing].sort((a, b) => Math.abs(a - place) - Math.abs(b - place));
    const levels = await unpackBytes(await load(tile));
    this.#levels.set(levels, tile * tileColumns * this.columnCells);
    for (let i = 0; i < levels.length; i++) this.#counts[levels[i]] += 1;
    this.#missing.delete(tile);
    this.#average(tile * tileColumns, (tile + 1) * tileColumns);
  }

  /**
   * A picture of each side, with a pixel for each row. While tiles arrive it is renewed at every eighth of them.
   * @param {Span} span
   * @param {number} width
   */
  images(span, width) {
    const shown = this.#shown;
    if (span.onset !== shown.span.onset || span.end !== shown.span.end || width !== shown.width) {
      this.#shown = { span, width, means: new Uint8Array(width * this.columnCells).fill(NO_LEVEL) };
      if (this.#counts.some((count) => count > 0)) this.#average(0, this.layout.columns);
    }

    const key = JSON.stringify([span, width, Math.ceil(this.#missing.size / 8)]);
    if (key !== this.#painted.key) {
      const palette = this.#palette();
      this.#painted = { key, images: this.layout.sides.map((_, side) => this.#paint(side, palette)) };
    }
    return this.#painted.images;
  }

  /**
   * Renews the means of the pixels that cover any of these columns.
   * @param {number} firstChanged
   * @param {number} endChanged
   */
  #average(firstChanged, endChanged) {
    const { span, width, means } = this.#shown;
    const { columns } = this.layout;
    const columnsPerPixel = (span.end - span.onset) / this.columnSeconds / width;
    for (let x = 0; x < width; x++) {
      const from = span.onset / this.columnSeconds + x * columnsPerPixel;
      const first = Math.min(columns - 1, Math.floor(from));
      const end = clamp(Math.floor(from + columnsPerPixel), first + 1, columns);
      if (end <= firstChanged || first >= endChanged) continue;

      for (let cell = 0; cell < this.columnCells; cell++) {
        means[x * this.columnCells + cell] = this.#meanLevel(first, end, cell);
      }
    }
  }

  /** The colour of each level, as red, green, blue and opacity in one number. NO_LEVEL is transparent. */
  #palette() {
    const { colours } = this.layout;
    const { darkest, brightest } = this.range;
    return Uint32Array.from({ length: NO_LEVEL + 1 }, (_, level) => {
      const share = clamp((level - darkest) / (brightest - darkest), 0, 1);
      return level === NO_LEVEL ? 0 : colours[Math.round(share * (colours.length - 1))] * 256 + 255;
    });
  }

  /**
   * @param {number} side
   * @param {Uint32Array} palette
   */
  #paint(side, palette) {
    const { rows } = this.layout;
    const { width, means } = this.#shown;
    const image = new ImageData(width, rows);
    const pixels = new DataView(image.data.buffer);
    for (let x = 0; x < width; x++) {
      const lowest = x * this.columnCells + side * rows;
      for (let row = 0; row < rows; row++) {
        pixels.setUint32(4 * ((rows - 1 - row) * width + x), palette[means[lowest + row]]);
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
    return count === 0 ? NO_LEVEL : Math.round(sum / count);
  }
}
