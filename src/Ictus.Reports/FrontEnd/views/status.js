// @ts-check
// Says which recording is open, whether its decisions are saved, and what went wrong.

import { element, make, setText } from "../base/dom.js";
import { counted } from "../base/time.js";

/** @import { Decisions } from "../model/decisions.js" */
/** @import { Session } from "../model/session.js" */

const HINT_MILLISECONDS = 5000;

/**
 * @param {Decisions | null | undefined} decisions
 * @param {boolean} isOffline
 */
function savedText(decisions, isOffline) {
  if (decisions?.problem) return "Not saved";
  if (decisions?.isUnsaved) return "Saving…";
  if (!decisions?.isStored) return "";
  return isOffline ? "Saved in this browser" : "Saved";
}

export class Status {
  #session;
  #hint;
  #hintTimer = 0;
  #notices = "";

  /** @param {Session} session */
  constructor(session) {
    this.#session = session;
    this.#hint = session.hint;
  }

  draw() {
    const { viewer, entry, source, activity } = this.#session;
    const decisions = viewer?.decisions;
    document.title = `${entry.name} · Ictus review`;
    setText("name", entry.name);
    element("name").title = entry.name;
    setText("activity", activity);
    setText("saved", savedText(decisions, source.isOffline));
    element("saved").classList.toggle("failed", Boolean(decisions?.problem));

    const unsaved = decisions?.problem && `Your last decisions are not saved. ${decisions.problem} Ictus keeps trying.`;
    const isUnsearched = !entry.isSearched && decisions && !decisions.isStored;
    const unsearched = isUnsearched && `The detector has not searched this recording. ${entry.problem ?? ""}`;
    const alert = unsaved || this.#session.problem || viewer?.problem || decisions?.conflict || unsearched || "";
    setText("alert-text", alert);
    element("alert").hidden = alert === "";
    element("rescue").hidden = !unsaved;
    element("dismiss").hidden = alert !== decisions?.conflict;
    this.#drawNotices();
    this.#drawHint();
  }

  #drawNotices() {
    const { viewer } = this.#session;
    const notices = viewer?.notices ?? [];
    const count = notices.length + document.querySelectorAll("footer li").length;
    setText("about", count > 0 ? `⚠ ${counted(count, "warning")}` : "About");
    element("about").classList.toggle("warns", count > 0);
    if (this.#notices !== String(notices)) {
      element("notices").replaceChildren(...notices.map((notice) => make("p", "notice", notice)));
    }
    this.#notices = String(notices);
    if (!viewer?.spectrogram.isComplete) return;

    const { darkest, brightest } = viewer.spectrogram.range;
    const { lowestDecibels } = viewer.spectrogram.layout;
    setText(
      "power",
      `, from ${lowestDecibels + darkest} (dark) to ${lowestDecibels + brightest} (yellow) dB re 1 µV²/Hz`,
    );
  }

  #drawHint() {
    const { hint } = this.#session;
    if (hint === this.#hint) return;

    this.#hint = hint;
    setText("hint", hint.text);
    element("hint").classList.remove("old");
    clearTimeout(this.#hintTimer);
    this.#hintTimer = setTimeout(() => element("hint").classList.add("old"), HINT_MILLISECONDS);
  }
}
