// @ts-check
// What all drawings share. The colours are Okabe and Ito's, or darker forms of them.

export const FONT = "12px Arial, Helvetica, sans-serif";
export const INK = "#1b2430";
export const MUTED = "#5b6673";
export const RULE = "#d5dae0";
export const REFERENCE = "#8e44ad";

/** The room for labels at the left of each drawing, in pixels. */
export const GUTTER = 92;

/** @type {Record<Verdict, string>} */
export const VERDICT_COLOURS = { undecided: "#e69f00", accepted: "#009e73", rejected: "#8a939e", unsure: "#3a9bd5" };

/** @type {Record<Region, string>} */
export const REGION_COLOURS = { left: "#123f8c", right: "#9c2a1c", middle: INK, ecg: "#12704c", other: MUTED };

/**
 * Clears a canvas and fits it to the screen's pixels. Drawing is then in CSS pixels.
 * @param {HTMLCanvasElement} canvas
 */
export function prepare(canvas) {
  canvas.width = Math.round(canvas.clientWidth * devicePixelRatio);
  canvas.height = Math.round(canvas.clientHeight * devicePixelRatio);
  const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.font = FONT;
  pen.textBaseline = "middle";
  pen.lineJoin = "bevel";
  return pen;
}

/** Converts between times and pixels, from the gutter to the right edge of a canvas. */
export class TimeScale {
  /**
   * @param {HTMLCanvasElement} canvas
   * @param {Span} span
   */
  constructor(canvas, span) {
    this.span = span;
    this.right = Math.max(GUTTER + 1, canvas.clientWidth - 8);
    this.width = this.right - GUTTER;
    this.pixelsPerSecond = this.width / (span.end - span.onset);
  }

  /** @param {number} seconds */
  x(seconds) {
    return GUTTER + (seconds - this.span.onset) * this.pixelsPerSecond;
  }

  /** @param {number} x */
  seconds(x) {
    return this.span.onset + (x - GUTTER) / this.pixelsPerSecond;
  }

  /**
   * Round times that are at least `pixels` apart.
   * @param {number} pixels
   * @param {number} offset They are round once this is added.
   */
  ticks(pixels, offset = 0) {
    const steps = [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10_800, 21_600, 43_200];
    const least = pixels / this.pixelsPerSecond;
    const step = steps.find((seconds) => seconds >= least) ?? 86_400 * Math.ceil(least / 86_400);
    const first = Math.ceil((this.span.onset + offset) / step) * step - offset;
    return Array.from({ length: Math.floor((this.span.end - first) / step) + 1 }, (_, i) => first + i * step);
  }

  /**
   * Fills the part of a time that is shown, at least two pixels wide.
   * @param {CanvasRenderingContext2D} pen
   * @param {Span} span
   * @param {number} top
   * @param {number} height
   * @param {string} colour
   */
  fill(pen, span, top, height, colour) {
    if (span.end < this.span.onset || span.onset > this.span.end) return;
    const left = Math.max(GUTTER, this.x(span.onset));
    pen.fillStyle = colour;
    pen.fillRect(left, top, Math.max(2, Math.min(this.right, this.x(span.end)) - left), height);
  }
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {string} text
 * @param {number} x
 * @param {number} y
 * @param {CanvasTextAlign} align
 */
export function write(pen, text, x, y, align = "left", colour = MUTED, maxWidth = 2000) {
  pen.fillStyle = colour;
  pen.textAlign = align;
  pen.fillText(text, x, y, maxWidth);
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {number} x
 * @param {number} top
 * @param {number} bottom
 * @param {string} colour
 */
export function upright(pen, x, top, bottom, colour, width = 1) {
  pen.fillStyle = colour;
  pen.fillRect(Math.round(x - width / 2), top, width, bottom - top);
}

/**
 * Draws points that are evenly spread from `left` to `right`, with negative up as is usual in EEG. NaN is a gap.
 * @param {CanvasRenderingContext2D} pen
 * @param {ArrayLike<number>} points
 * @param {{left: number, right: number, zeroY: number, pixelsPerUnit: number, colour: string}} place
 */
export function drawTrace(pen, points, { left, right, zeroY, pixelsPerUnit, colour }) {
  const step = (right - left) / points.length;
  let isDown = false;
  pen.beginPath();
  for (let i = 0; i < points.length; i++) {
    const y = Math.max(-1e4, Math.min(zeroY + points[i] * pixelsPerUnit, 1e4));
    if (Number.isNaN(y)) {
      isDown = false;
    } else if (isDown) {
      pen.lineTo(left + i * step, y);
    } else {
      pen.moveTo(left + i * step, y);
      isDown = true;
    }
  }

  // Browsers draw a line of one device pixel many times faster than a wider one.
  pen.lineWidth = 1 / devicePixelRatio;
  pen.strokeStyle = colour;
  pen.stroke();
}
