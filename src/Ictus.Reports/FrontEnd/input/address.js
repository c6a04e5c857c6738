// @ts-check
// Keeps the place in the page's address, so that a reload or a link comes back to it, and leads to a folder's index.

import { progressKey, remember } from "../base/storage.js";

/** @import { Session } from "../model/session.js" */

// Browsers refuse to change the address many times a second.
const PAUSE_MILLISECONDS = 250;

let timer = 0;

/**
 * Opens what the address names: `recording`, and the `page` that starts at a time or the moment `t`.
 * @param {Session} session
 */
export async function openAddress(session) {
  const values = new URLSearchParams(location.hash.slice(1));
  const { recordings } = session.study;
  const named = recordings.findIndex(({ name }) => name === values.get("recording"));
  const moment = Number.parseFloat(values.get("t") ?? "") - session.settings.pageSeconds / 5;
  const start = [Math.floor(moment), Number.parseFloat(values.get("page") ?? "")].find(Number.isFinite);
  if (named >= 0) await session.open(named, start);
  else await session.openFirstWithWork(start);
}

/** @param {Session} session */
function progressOf(session) {
  const { entry } = session;
  const detections = entry.counts.filter(({ origin }) => origin === "detector").length;
  return { detections, left: session.count(entry, "undecided"), isReviewed: entry.isReviewed };
}

/** @param {Session} session */
export function recordPlace(session) {
  const { viewer, source, entry } = session;
  clearTimeout(timer);
  if (!viewer?.decisions) return;

  if (source.indexLink) remember(progressKey(location.pathname), progressOf(session));
  const values = new URLSearchParams(source.isOffline ? {} : { recording: entry.name });
  values.set("page", String(viewer.start));
  const write = () => history.replaceState(null, "", `#${values}`);

  // Another recording is written at once, or a quick reload would open the wrong one.
  const named = new URLSearchParams(location.hash.slice(1)).get("recording");
  if (named === values.get("recording")) timer = setTimeout(write, PAUSE_MILLISECONDS);
  else write();
}

/**
 * Goes from an offline page to its index. The progress travels in the address, since some browsers give each file a
 * storage of its own.
 * @param {Session} session
 * @param {boolean} isOnward Whether the index is to pass on to the next recording with undecided events.
 */
export async function leaveForIndex(session, isOnward) {
  if (!session.source.indexLink) return;

  await session.viewer?.decisions?.flush();
  const values = new URLSearchParams({ from: location.pathname, progress: JSON.stringify(progressOf(session)) });
  if (isOnward) values.set("onward", "");
  location.assign(`${session.source.indexLink}#${values}`);
}
