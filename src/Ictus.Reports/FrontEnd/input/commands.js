// @ts-check
// Everything that a key or a button does. The help lists the same table.

import { element, find } from "../base/dom.js";
import { clamp } from "../base/time.js";
import { PAGE_SECONDS } from "../model/settings.js";
import { leaveForIndex } from "./address.js";
import { saveReview } from "./files.js";

/** @import { Editor } from "../model/editor.js" */
/** @import { Session } from "../model/session.js" */
/** @import { Viewer } from "../model/viewer.js" */

/**
 * @typedef {object} Command
 * @property {string[]} keys As keys.js names them. The help shows the first.
 * @property {string} does
 * @property {() => unknown} run
 * @property {string} [button] The id of a button that does the same.
 * @property {boolean} [repeats] Whether it goes on while its key is held down.
 */

const METHODS = ["", "emd", "vmd", "ewt"];

/**
 * @param {Session} session
 * @param {(viewer: Viewer) => void} act
 */
const withViewer = (session, act) => () => {
  if (session.viewer) act(session.viewer);
  session.changed();
};

/**
 * @param {Session} session
 * @param {() => void} showList
 * @returns {Command[]}
 */
function moving(session, showList) {
  /** @param {(viewer: Viewer) => number} seconds */
  const turn = (seconds) => ({
    run: withViewer(session, (viewer) => viewer.turnTo(viewer.start + seconds(viewer))),
    repeats: true,
  });
  /** @param {1 | -1} direction */
  const toRecording = (direction) => () => {
    if (session.source.indexLink && direction > 0) leaveForIndex(session, true);
    else if (session.study.recordings[session.recording + direction]) session.open(session.recording + direction);
    else session.say(`This is the ${direction > 0 ? "last" : "first"} recording.`);
  };
  /** @param {number} factor */
  const zoom = (factor) => ({ run: withViewer(session, (viewer) => viewer.zoomTimeline(factor)), repeats: true });
  const nextUndecided = () => {
    const isFinished = session.source.indexLink && !session.hasWorkLeft(session.entry);
    return isFinished ? leaveForIndex(session, true) : session.nextUndecided();
  };
  const list = () => (session.source.isOffline ? leaveForIndex(session, false) : showList());
  const page = () => session.settings.pageSeconds;
  return [
    { keys: ["Space"], does: "Next undecided event", button: "next-undecided", run: nextUndecided },
    { keys: ["N"], does: "Next event", button: "next-event", run: () => session.stepEvent(1) },
    { keys: ["P"], does: "Previous event", button: "previous-event", run: () => session.stepEvent(-1) },
    { keys: ["→", "PageDown"], does: "Next page", button: "next-page", ...turn(page) },
    { keys: ["←", "PageUp"], does: "Previous page", button: "previous-page", ...turn(() => -page()) },
    { keys: ["Shift+→"], does: "One second on", ...turn(() => 1) },
    { keys: ["Shift+←"], does: "One second back", ...turn(() => -1) },
    { keys: ["Home"], does: "Start of the recording", ...turn((viewer) => -viewer.start) },
    { keys: ["End"], does: "End of the recording", ...turn((viewer) => viewer.overview.duration) },
    { keys: ["J"], does: "End of the event", run: withViewer(session, showEnd) },
    { keys: ["G"], does: "Go to a time", run: () => element("position").focus() },
    { keys: ["]"], does: "Zoom the timeline in", button: "zoom-in", ...zoom(1 / 1.5) },
    { keys: ["["], does: "Zoom the timeline out", button: "zoom-out", ...zoom(1.5) },
    { keys: ["Shift+N"], does: "Next recording", button: "next-recording", run: toRecording(1) },
    { keys: ["Shift+P"], does: "Previous recording", button: "previous-recording", run: toRecording(-1) },
    { keys: ["L"], does: "List of recordings", button: "list", run: list },
  ];
}

/** @param {Viewer} viewer */
function showEnd(viewer) {
  const { chosen } = viewer;
  if (!chosen) return;
  viewer.jumpTo(chosen.end - viewer.settings.pageSeconds / 2);
  viewer.choose(chosen);
}

/**
 * @param {Session} session
 * @param {Editor} editor
 * @returns {Command[]}
 */
function deciding(session, editor) {
  /** @param {string} id */
  const focus = (id) => () => element(id).focus();
  return [
    { keys: ["A"], does: "Accept", run: () => editor.decide("accepted") },
    { keys: ["R"], does: "Reject", run: () => editor.decide("rejected") },
    { keys: ["U"], does: "Unsure", run: () => editor.decide("unsure") },
    { keys: ["0"], does: "Undecided again", run: () => editor.decide("undecided") },
    { keys: ["O"], does: "Type the onset", run: focus("onset") },
    { keys: ["E"], does: "Type the end", run: focus("end") },
    { keys: ["T"], does: "Choose the type", run: focus("type") },
    { keys: ["C"], does: "Comment", run: focus("comment") },
    { keys: ["M"], does: "Add an event", button: "add", run: () => editor.add() },
    { keys: ["Delete", "Backspace"], does: "Delete an added event", button: "delete", run: () => editor.remove() },
    { keys: ["Z", "Ctrl+Z"], does: "Undo", button: "undo", run: () => editor.step("undo") },
    { keys: ["Y", "Ctrl+Y", "Ctrl+Shift+Z"], does: "Redo", run: () => editor.step("redo") },
    {
      keys: ["F"],
      does: "Mark the recording as read",
      button: "mark-read",
      run: () => session.markAsRead([session.recording]),
    },
    { keys: ["S", "Ctrl+S"], does: "Save the review as a file", button: "save-review", run: () => saveReview(session) },
  ];
}

/**
 * @param {Session} session
 * @returns {Command[]}
 */
function viewing(session) {
  const { settings, hiddenLabels } = session;
  /** @param {number} steps */
  const gain = (steps) => ({ run: () => session.viewer?.changeGain(steps), repeats: true });
  /** @param {number} steps */
  const pageLength = (steps) => () => {
    const place = clamp(PAGE_SECONDS.indexOf(settings.pageSeconds) + steps, 0, PAGE_SECONDS.length - 1);
    session.set({ pageSeconds: PAGE_SECONDS[place] });
  };
  /** @param {number} steps */
  const pick = (steps) => ({ run: withViewer(session, (viewer) => viewer.pickNeighbour(steps)), repeats: true });
  const nextMontage = withViewer(session, (viewer) => {
    const { montages } = viewer.overview;
    viewer.refitGain();
    session.set({ montage: montages[(montages.indexOf(viewer.montage) + 1) % montages.length].name });
  });
  const nextMethod = withViewer(session, () => {
    if (session.source.isOffline) session.say(element("method").title);
    else session.method = METHODS[(METHODS.indexOf(session.method) + 1) % METHODS.length];
  });
  const hide = withViewer(session, (viewer) => {
    const { label } = viewer.montage.traces[viewer.pickedTrace];
    if (viewer.unhiddenTraces.length === 1) return;
    viewer.pickNeighbour(1);
    hiddenLabels.add(label);
  });
  const showAll = withViewer(session, () => hiddenLabels.clear());
  /** @param {"showsReference" | "showsSpectrograms"} name */
  const toggle = (name) => () => session.set({ [name]: !settings[name] });
  return [
    { keys: ["↑", "+", "="], does: "Larger traces", button: "more-gain", ...gain(1) },
    { keys: ["↓", "-"], does: "Smaller traces", button: "less-gain", ...gain(-1) },
    { keys: ["."], does: "Longer page", run: pageLength(1) },
    { keys: [","], does: "Shorter page", run: pageLength(-1) },
    { keys: ["V"], does: "Next montage", run: nextMontage },
    { keys: ["Shift+↓"], does: "Pick the next channel", ...pick(1) },
    { keys: ["Shift+↑"], does: "Pick the previous channel", ...pick(-1) },
    { keys: ["D"], does: "Its modes: EMD, VMD, EWT, off", run: nextMethod },
    { keys: ["H"], does: "Hide it", button: "hide", run: hide },
    { keys: ["Shift+H"], does: "Show all channels", button: "show-all", run: showAll },
    { keys: ["B"], does: "Blind: hide the reference", run: toggle("showsReference") },
    { keys: ["W"], does: "Spectrograms", run: toggle("showsSpectrograms") },
    { keys: ["?"], does: "These keys", button: "help", run: () => find("keys", HTMLDialogElement).showModal() },
  ];
}

/**
 * @param {Session} session
 * @param {Editor} editor
 * @param {() => void} showList
 * @returns {Record<string, Command[]>} By the heading that the help gives them.
 */
export function commandsOf(session, editor, showList) {
  return { Move: moving(session, showList), Decide: deciding(session, editor), View: viewing(session) };
}
