// @ts-check
// Starts the review page, on the data that its file carries or else on those of the server.

import { element, find, messageOf, onClick, setText } from "./base/dom.js";
import { parseTime } from "./base/time.js";
import { offlineSource } from "./data/offline-source.js";
import { serverSource } from "./data/server-source.js";
import { openAddress, recordPlace } from "./input/address.js";
import { commandsOf } from "./input/commands.js";
import { watchFiles } from "./input/files.js";
import { bindCommands } from "./input/keys.js";
import { watchEeg, watchTimeline } from "./input/pointer.js";
import { Editor } from "./model/editor.js";
import { Session } from "./model/session.js";
import { EegView } from "./views/eeg-view.js";
import { EventPanel } from "./views/event-panel.js";
import { drawModes } from "./views/modes-view.js";
import { Status } from "./views/status.js";
import { StudyList } from "./views/study-list.js";
import { TimelineView } from "./views/timeline-view.js";
import { Toolbar } from "./views/toolbar.js";

/** @param {Session} session */
function watchHeader(session) {
  const position = find("position", HTMLInputElement);
  position.addEventListener("focus", () => position.select());
  position.addEventListener("blur", session.changed);
  position.addEventListener("keydown", ({ key }) => {
    const { viewer } = session;
    if (key !== "Enter" || !viewer) return;
    try {
      viewer.turnTo(Math.floor(parseTime(position.value, viewer.overview.duration)));
      viewer.refitGain();
      position.blur();
    } catch (error) {
      session.say(messageOf(error));
    }
  });

  const reviewer = find("reviewer", HTMLInputElement);
  reviewer.value = session.settings.reviewer;
  reviewer.addEventListener("input", () => session.set({ reviewer: reviewer.value.trim() }));
  reviewer.addEventListener("keydown", ({ key }) => key === "Enter" && reviewer.blur());
  onClick("about", () => find("details", HTMLDialogElement).showModal());
  onClick("dismiss", () => {
    if (session.viewer?.decisions) session.viewer.decisions.conflict = "";
    session.changed();
  });
}

/** @param {Source} source */
async function start(source) {
  let isDrawPlanned = false;
  const session = new Session(source, await source.study(), () => {
    if (!isDrawPlanned) queueMicrotask(draw);
    isDrawPlanned = true;
  });
  const editor = new Editor(session);
  const eeg = new EegView();
  const timeline = new TimelineView();
  const list = new StudyList(session);
  const parts = [new Toolbar(session), new EventPanel(session, editor), list];
  const status = new Status(session);

  // What changes the layout comes first, and the toolbar comes after the EEG, which sets the automatic gain.
  function draw() {
    isDrawPlanned = false;
    const { viewer, method, settings } = session;
    const { classList } = document.body;
    classList.toggle("with-modes", method !== "");
    classList.toggle("with-spectrograms", settings.showsSpectrograms);
    classList.toggle("blind", !settings.showsReference);
    status.draw();
    eeg.draw(viewer, session.problem !== "");
    drawModes(viewer, method);
    timeline.draw(viewer);
    for (const part of parts) part.draw();
    recordPlace(session);
  }

  document.body.classList.toggle("offline", source.isOffline);
  document.body.classList.toggle("in-study", source.indexLink !== null || session.study.recordings.length > 1);
  bindCommands(commandsOf(session, editor, () => list.show()));
  watchHeader(session);
  watchFiles(session, editor);
  watchEeg(session, editor, eeg);
  watchTimeline(session, timeline);
  new ResizeObserver(session.changed).observe(element("drawings"));
  addEventListener("hashchange", () => openAddress(session));
  addEventListener("beforeunload", (event) => session.viewer?.decisions?.isUnsaved && event.preventDefault());
  await openAddress(session);
}

const carried = document.getElementById("recording")?.textContent;
element("provenance").append(...document.querySelectorAll("body > header, body > footer"));
start(carried ? offlineSource(JSON.parse(carried)) : serverSource).catch((error) => {
  setText("alert-text", messageOf(error));
  element("alert").hidden = false;
});
