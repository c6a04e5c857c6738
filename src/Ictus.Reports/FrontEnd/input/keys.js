// @ts-check
// Binds the commands to their keys and buttons, and keeps the focus from swallowing keys.

import { element, make, onClick } from "../base/dom.js";

/** @import { Command } from "./commands.js" */

/** @type {Record<string, string>} */
const NAMES = { " ": "Space", ArrowLeft: "←", ArrowRight: "→", ArrowUp: "↑", ArrowDown: "↓" };

/**
 * Such as "A", "Shift+→" or "?". On a keyboard without Latin letters, a letter goes by its place.
 * @param {KeyboardEvent} event
 */
function nameOf(event) {
  const isOtherScript = /^\p{L}$/u.test(event.key) && !/^[a-z]$/i.test(event.key) && event.code.startsWith("Key");
  const key = isOtherScript ? event.code.slice(3) : (NAMES[event.key] ?? event.key);
  const isSymbol = event.key.length === 1 && !/^\p{L}$/u.test(event.key);

  // Some keyboards need Shift or AltGr for a symbol.
  if (isSymbol && (event.altKey || !(event.ctrlKey || event.metaKey))) return key;
  const control = event.ctrlKey || event.metaKey ? "Ctrl+" : "";
  const modifiers = `${control}${event.altKey ? "Alt+" : ""}${event.shiftKey ? "Shift+" : ""}`;
  return modifiers + (key.length === 1 ? key.toUpperCase() : key);
}

/** @param {EventTarget | null} target */
const isTextField = (target) => target instanceof HTMLElement && target.matches("textarea, input[type=text]");

/**
 * Whether the control that has the focus needs this key for itself.
 * @param {KeyboardEvent} event
 */
function belongsToControl({ target, key }) {
  if (isTextField(target) || document.querySelector("dialog[open]")) return true;
  if (target instanceof HTMLSelectElement) return [" ", "ArrowUp", "ArrowDown"].includes(key);
  return key === " " && target instanceof HTMLElement && target.matches("button, input");
}

function releaseFocus() {
  if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
}

/** After the mouse has worked a control, the keys belong to the EEG again. */
function releaseFocusAfterClicks() {
  let isByPointer = false;
  addEventListener("keydown", () => {
    isByPointer = false;
  });
  addEventListener(
    "pointerdown",
    ({ target }) => {
      isByPointer = true;

      // A typed time is taken before the click can choose another event.
      if (target !== document.activeElement && isTextField(document.activeElement)) releaseFocus();
    },
    { capture: true },
  );
  for (const type of ["click", "change"]) {
    addEventListener(type, () => {
      const focused = document.activeElement;
      const isWorked = focused?.matches(type === "click" ? "button, input[type=checkbox]" : "select");
      if (isByPointer && isWorked && !focused?.closest("dialog")) releaseFocus();
    });
  }
  for (const dialog of document.querySelectorAll("dialog")) {
    dialog.addEventListener("close", releaseFocus);
    dialog.addEventListener("click", ({ target }) => {
      if (target === dialog || (target instanceof HTMLElement && target.matches(".close"))) dialog.close();
    });
  }
}

/** @param {Record<string, Command[]>} groups */
function fillHelp(groups) {
  const columns = Object.entries(groups).map(([heading, commands]) => {
    const lines = commands.map(({ keys, does }) => make("p", "", make("kbd", "", keys[0]), does));
    return make("section", "", make("h3", "", heading), ...lines);
  });
  element("key-list").replaceChildren(...columns);
}

/** @param {Record<string, Command[]>} groups */
export function bindCommands(groups) {
  const commands = Object.values(groups).flat();
  for (const { button, run, keys, does } of commands) {
    if (!button) continue;
    onClick(button, run);
    element(button).title = `${does} (${keys[0]})`;
  }
  addEventListener("keydown", (event) => {
    const isLeaving = event.key === "Escape" || (event.key === "Enter" && event.target instanceof HTMLSelectElement);
    if (isLeaving && !document.querySelector("dialog[open]")) releaseFocus();
    if (belongsToControl(event)) return;

    const command = commands.find(({ keys }) => keys.includes(nameOf(event)));
    if (!command) return;
    event.preventDefault();
    if (command.repeats || !event.repeat) command.run();
  });
  releaseFocusAfterClicks();
  fillHelp(groups);
}
