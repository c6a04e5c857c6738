// @ts-check
// Shows in the index of a folder how far each review page has come in this browser, and leads from one to the next.

import { progressKey, recall, remember } from "./base/storage.js";

/** @typedef {{detections: number, left: number, isReviewed: boolean}} Progress */

const values = new URLSearchParams(location.hash.slice(1));
const pages = [...document.querySelectorAll("[data-detections]")].flatMap((cell) => {
  const link = cell.closest("tr")?.querySelector("a");
  return link ? [{ cell, link, detections: Number(cell.getAttribute("data-detections")) }] : [];
});

/**
 * What is remembered of another search of the same recording does not count.
 * @param {(typeof pages)[number]} page
 * @returns {Progress}
 */
function progressOf({ link, detections }) {
  /** @type {Partial<Progress>} */
  const stored = recall(progressKey(link.pathname));
  const untouched = { detections, left: detections, isReviewed: false };
  return stored.detections === detections ? { ...untouched, ...stored } : untouched;
}

function show() {
  for (const page of pages) {
    const { left, isReviewed } = progressOf(page);
    const finished = isReviewed ? "Done" : "No events";
    page.cell.textContent = left > 0 ? `${left} left` : finished;
  }
  const done = pages.filter((page) => progressOf(page).left === 0).length;
  const summary = document.getElementById("progress");
  if (summary) summary.textContent = `Reviewed in this browser: ${done} of ${pages.length} recordings are done.`;
}

const from = pages.findIndex(({ link }) => link.pathname === values.get("from"));
if (from >= 0) {
  remember(progressKey(pages[from].link.pathname), JSON.parse(values.get("progress") ?? "{}"));
  history.replaceState(null, "", location.pathname);
  const next = [...pages.slice(from + 1), ...pages.slice(0, from)].find((page) => progressOf(page).left > 0);
  if (next && values.has("onward")) location.replace(next.link.href);
}
show();
addEventListener("pageshow", show);
addEventListener("storage", show);
