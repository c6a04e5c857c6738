// @ts-check
// What the mouse does on the EEG and on the timeline.

import { GUTTER } from "../base/canvas.js";
import { clamp, toHundredths } from "../base/time.js";
import { MIN_EVENT_SECONDS } from "../model/editor.js";
import { EVENTS_BOTTOM } from "../views/timeline-view.js";

/** @import { Editor } from "../model/editor.js" */
/** @import { Session } from "../model/session.js" */
/** @import { Viewer } from "../model/viewer.js" */
/** @import { EegView } from "../views/eeg-view.js" */
/** @import { TimelineView } from "../views/timeline-view.js" */

// How near to an edge the pointer must be to take hold of it, and how far it must move to drag.
const REACH_PIXELS = 6;
const WHEEL_PIXELS_PER_STEP = 50;

/**
 * Follows the pointer until its button is released.
 * @param {HTMLCanvasElement} canvas
 * @param {PointerEvent} down
 * @param {(x: number) => void} move
 * @param {() => void} [release]
 */
function drag(canvas, down, move, release) {
  const listening = new AbortController();
  const options = { signal: listening.signal };
  let hasMoved = false;
  canvas.setPointerCapture(down.pointerId);
  canvas.addEventListener(
    "pointermove",
    ({ offsetX }) => {
      hasMoved ||= Math.abs(offsetX - down.offsetX) >= REACH_PIXELS / 2;
      if (hasMoved) move(offsetX);
    },
    options,
  );
  for (const type of ["pointerup", "pointercancel"]) {
    canvas.addEventListener(
      type,
      () => {
        listening.abort();
        release?.();
      },
      options,
    );
  }
}

/**
 * Firefox may count a wheel's turn in lines.
 * @param {WheelEvent} event
 */
function wheelPixels(event) {
  const unit = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30;
  return unit * (Math.abs(event.deltaX) > Math.abs(event.deltaY) ? event.deltaX : event.deltaY);
}

/**
 * The edge of an event at a place on the EEG. Those of the chosen event come first.
 * @param {Viewer} viewer
 * @param {EegView} view
 * @param {number} x
 */
function edgeAt(viewer, view, x) {
  return [...(viewer.chosen ? [viewer.chosen] : []), ...viewer.events]
    .flatMap((event) => /** @type {const} */ (["onset", "end"]).map((edge) => ({ event, edge })))
    .find(({ event, edge }) => x >= GUTTER - 2 && Math.abs(view.scale.x(event[edge]) - x) <= REACH_PIXELS);
}

/**
 * @param {Session} session
 * @param {Editor} editor
 * @param {EegView} view
 */
export function watchEeg(session, editor, view) {
  const { canvas } = view;
  let wheeled = 0;

  /**
   * @param {Viewer} viewer
   * @param {number} x
   */
  function timeAt(viewer, x) {
    const seconds = toHundredths(view.scale.seconds(clamp(x, GUTTER, view.scale.right)));
    return Math.min(seconds, viewer.overview.duration);
  }

  /**
   * @param {Viewer} viewer
   * @param {PointerEvent} down
   * @param {{event: ReviewedEvent, edge: "onset" | "end"}} held
   */
  function dragEdge(viewer, down, { event, edge }) {
    viewer.choose(event);
    /** @param {number} x */
    const move = (x) => {
      const seconds = timeAt(viewer, x);
      viewer.isDraggingEvent = true;
      viewer.marked =
        edge === "onset"
          ? { onset: clamp(seconds, 0, toHundredths(event.end - MIN_EVENT_SECONDS)), end: event.end }
          : { onset: event.onset, end: Math.max(seconds, toHundredths(event.onset + MIN_EVENT_SECONDS)) };
      viewer.marked.end = Math.min(viewer.marked.end, viewer.overview.duration);
      session.changed();
    };
    drag(canvas, down, move, () => {
      if (viewer.marked && viewer.chosenId === event.id) editor.change(viewer.marked);
      viewer.marked = null;
      viewer.isDraggingEvent = false;
      session.changed();
    });
  }

  /**
   * @param {Viewer} viewer
   * @param {PointerEvent} down
   */
  function markTime(viewer, down) {
    const anchor = timeAt(viewer, down.offsetX);
    const clicked = viewer.events.find(({ onset, end }) => onset <= anchor && anchor < end);
    if (clicked) viewer.choose(clicked);
    drag(canvas, down, (x) => {
      const span = { onset: Math.min(anchor, timeAt(viewer, x)), end: Math.max(anchor, timeAt(viewer, x)) };
      viewer.marked = span.end > span.onset ? span : null;
      session.changed();
    });
  }

  canvas.addEventListener("pointerdown", (down) => {
    const { viewer } = session;
    if (!viewer || down.button !== 0) return;

    viewer.marked = null;
    const held = edgeAt(viewer, view, down.offsetX);
    if (held) {
      dragEdge(viewer, down, held);
    } else if (down.offsetX >= GUTTER) {
      markTime(viewer, down);
    } else {
      const row = view.rows.find(({ y }) => Math.abs(y - down.offsetY) <= view.rowPixels / 2);
      viewer.pickedLabel = row?.trace.label ?? viewer.pickedLabel;
    }
    session.changed();
  });

  canvas.addEventListener("pointermove", ({ offsetX }) => {
    const elsewhere = offsetX < GUTTER ? "pointer" : "crosshair";
    canvas.style.cursor = session.viewer && edgeAt(session.viewer, view, offsetX) ? "ew-resize" : elsewhere;
  });

  canvas.addEventListener(
    "wheel",
    (event) => {
      const { viewer } = session;
      if (!viewer || event.ctrlKey) return;

      event.preventDefault();
      wheeled += wheelPixels(event);
      const steps = Math.trunc(wheeled / WHEEL_PIXELS_PER_STEP);
      wheeled %= WHEEL_PIXELS_PER_STEP;
      if (steps === 0) return;
      if (event.offsetX < GUTTER) viewer.firstRow += 2 * steps;
      else viewer.turnTo(viewer.start + Math.sign(steps));
      session.changed();
    },
    { passive: false },
  );
}

/**
 * @param {Session} session
 * @param {TimelineView} view
 */
export function watchTimeline(session, view) {
  const { canvas } = view;
  canvas.addEventListener("pointerdown", (down) => {
    const { viewer } = session;
    if (!viewer || down.button !== 0 || down.offsetX < GUTTER) return;

    /** @param {number} x */
    const centreOn = (x) => {
      viewer.refitGain();
      viewer.turnTo(Math.round(view.scale.seconds(x) - viewer.settings.pageSeconds / 2));
    };
    const clicked = viewer.events.find(
      ({ onset, end }) => down.offsetX > view.scale.x(onset) - 3 && down.offsetX < view.scale.x(end) + 3,
    );
    if (clicked && down.offsetY < EVENTS_BOTTOM) viewer.showEvent(clicked);
    else centreOn(down.offsetX);
    drag(canvas, down, centreOn);
  });

  canvas.addEventListener(
    "wheel",
    (event) => {
      const { viewer } = session;
      if (!viewer) return;

      event.preventDefault();
      const { onset, end } = viewer.timeline;
      const pixels = wheelPixels(event);
      if (event.shiftKey || Math.abs(event.deltaX) > Math.abs(event.deltaY)) {
        viewer.showOnTimeline(onset + pixels / view.scale.pixelsPerSecond, end - onset);
      } else {
        viewer.zoomTimeline(Math.exp(pixels / 400), clamp(view.scale.seconds(event.offsetX), onset, end));
      }
    },
    { passive: false },
  );
}
