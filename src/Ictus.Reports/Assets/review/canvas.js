"use strict";

// Drawing that the timeline and the EEG share. Sizes are CSS pixels.

const INK = "#1a1a1a";
const MUTED = "#595959";
const RULE = "#d9d9d9";
const DETECTED = "#d55e00";
const INVOLVED = "#b34700";
const REFERENCE = "#009e73";
const NOTE = "#cc79a7";

class Surface {
  /** Clears `canvas` and sizes it for the screen's pixels. */
  constructor(canvas, height) {
    canvas.style.height = `${height}px`;
    this.width = canvas.clientWidth;
    this.height = height;
    canvas.width = Math.round(this.width * devicePixelRatio);
    canvas.height = Math.round(height * devicePixelRatio);
    this.context = canvas.getContext("2d");
    this.context.scale(devicePixelRatio, devicePixelRatio);
    this.context.textBaseline = "middle";
    this.context.lineJoin = "round";
  }

  /** Makes `x` map the times from `start` to `end` onto the width between two margins. */
  showTimes(start, end, left, rightMargin) {
    Object.assign(this, { start, end, left, right: this.width - rightMargin });
  }

  x(seconds) {
    return this.left + ((seconds - this.start) / (this.end - this.start)) * (this.right - this.left);
  }

  box(x, y, width, height, colour) {
    this.context.fillStyle = colour;
    this.context.fillRect(x, y, width, height);
  }

  /** Fills the visible part of a span of time, at least `least` pixels wide. */
  span(span, y, height, colour, least = 1) {
    if (!overlaps(span, this.start, this.end)) return;
    const from = this.x(Math.max(span.start, this.start));
    const to = this.x(Math.min(span.end, this.end));
    const width = Math.max(least, to - from);
    this.box((from + to - width) / 2, y, width, height, colour);
  }

  /** Joins [x, y] points; a NaN breaks the line. */
  line(points, colour, { width = 1, dashes = [] } = {}) {
    const { context } = this;
    context.beginPath();
    let isDown = false;
    for (const [x, y] of points) {
      if (isDown && !Number.isNaN(y)) context.lineTo(x, y);
      else context.moveTo(x, y);
      isDown = !Number.isNaN(y);
    }
    Object.assign(context, { strokeStyle: colour, lineWidth: width });
    context.setLineDash(dashes);
    context.stroke();
  }

  /** Writes `text`, cut short if it is wider than `room`, and returns its width. */
  text(text, x, y, { align = "left", colour = INK, isBold = false, room = Infinity } = {}) {
    const { context } = this;
    Object.assign(context, { font: `${isBold ? "bold " : ""}12px Arial, Helvetica, sans-serif`, textAlign: align, fillStyle: colour });
    let shown = text;
    for (let length = text.length - 1; length >= 0 && context.measureText(shown).width > room; length--) {
      shown = `${text.slice(0, length)}…`;
    }
    context.fillText(shown, x, y);
    return context.measureText(shown).width;
  }

  uprightText(text, x, y) {
    this.context.save();
    this.context.translate(x, y);
    this.context.rotate(-Math.PI / 2);
    this.text(text, 0, 0, { align: "center" });
    this.context.restore();
  }

  /** An axis of round times along the height `y`. */
  timeAxis(y) {
    const steps = [1, 2, 5, 10, 30, 60, 120, 300, 600, 1800, 3600, 7200, 14400, 21600, 43200, 86400];
    const least = (64 * (this.end - this.start)) / (this.right - this.left);
    const step = steps.find((seconds) => seconds >= least) ?? 86400 * Math.ceil(least / 86400);
    this.box(this.left, y, this.right - this.left, 1, INK);
    this.text("h:mm:ss", 0, y + 13, { colour: MUTED });
    for (let time = Math.ceil(this.start / step) * step; time <= this.end; time += step) {
      const x = this.x(time);
      this.box(x - 0.5, y, 1, 5, INK);
      if (x > 80 && x < this.width - 25) this.text(formatTime(time), x, y + 13, { align: "center" });
    }
  }

  /** Runs `draw` with everything outside the shown times masked. */
  clipped(draw) {
    this.context.save();
    this.context.beginPath();
    this.context.rect(this.left, 0, this.right - this.left, this.height);
    this.context.clip();
    draw();
    this.context.restore();
  }
}
