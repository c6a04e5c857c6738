// @ts-check
// Saving the review as a file of the reviewer's own, and loading one.

import { find, messageOf, onClick, saveFile } from "../base/dom.js";
import { fileStem, reviewText, seizuresText } from "../data/review-file.js";

/** @import { Editor } from "../model/editor.js" */
/** @import { Session } from "../model/session.js" */

const MAX_FILE_BYTES = 4 * 2 ** 20;

/** @param {Session} session */
export function saveReview(session) {
  const review = session.viewer?.decisions?.review;
  if (review) saveFile(`${fileStem(review)}_review.json`, reviewText(review));
}

/** @param {Session} session */
function saveSeizures(session) {
  const review = session.viewer?.decisions?.review;
  if (!review) return;

  saveFile(`${fileStem(review)}_reviewed.tsv`, seizuresText(review));
  const open = session.count(session.entry, "undecided") + session.count(session.entry, "unsure");
  if (open > 0) session.say(`The file holds the accepted events only, and not the ${open} undecided or unsure.`);
}

/**
 * @param {Session} session
 * @param {Editor} editor
 */
export function watchFiles(session, editor) {
  const chooser = find("review-file", HTMLInputElement);
  onClick("rescue", () => saveReview(session));
  onClick("save-seizures", () => saveSeizures(session));
  onClick("load-review", () => chooser.click());
  chooser.addEventListener("change", async () => {
    const file = chooser.files?.[0];
    if (!file) return;
    try {
      if (file.size > MAX_FILE_BYTES) throw new Error("It is past the limit of 4 MiB for a review.");
      editor.load(await file.text());
    } catch (error) {
      session.say(`${file.name} was not loaded. ${messageOf(error)}`);
    }
    chooser.value = "";
  });
}
