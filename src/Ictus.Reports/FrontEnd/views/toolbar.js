// @ts-check
// The controls of the view: montage, page, filters, gain, modes and what is shown.

import { element, find, setText } from "../base/dom.js";
import { formatClock, formatElapsed } from "../base/time.js";
import { PAGE_SECONDS } from "../model/settings.js";

/** @import { Session } from "../model/session.js" */
/** @import { Viewer } from "../model/viewer.js" */

const MONTAGES = ["Bipolar", "Average", "Referential", "As recorded"];
const NEEDS_RECORDING = "This needs the recording itself. Open it with “ictus review”.";

/** @type {("pageSeconds" | "lowCutHz" | "highCutHz" | "notchHz")[]} Each is also the id of its list. */
const NUMBERS = ["pageSeconds", "lowCutHz", "highCutHz", "notchHz"];

/** @type {("isGainAutomatic" | "showsReference" | "showsSpectrograms")[]} Each is also the id of its box. */
const SWITCHES = ["isGainAutomatic", "showsReference", "showsSpectrograms"];

/** @param {string} id */
const list = (id) => find(id, HTMLSelectElement);

export class Toolbar {
  #session;
  /** @type {Viewer | null} */
  #listedFor = null;

  /** @param {Session} session */
  constructor(session) {
    this.#session = session;
    list("pageSeconds").append(...PAGE_SECONDS.map((seconds) => new Option(`${seconds} s`, String(seconds))));
    for (const name of NUMBERS) {
      list(name).addEventListener("change", () => session.set({ [name]: Number(list(name).value) }));
    }
    for (const name of SWITCHES) {
      const box = find(name, HTMLInputElement);
      box.addEventListener("change", () => session.set({ [name]: box.checked }));
    }
    element("isGainAutomatic").addEventListener("change", () => session.viewer?.refitGain());
    list("montage").addEventListener("change", () => {
      session.viewer?.refitGain();
      session.set({ montage: list("montage").value });
    });
    list("method").addEventListener("change", () => {
      session.method = list("method").value;
      session.changed();
    });
    if (session.source.isOffline) {
      for (const id of ["montage", "lowCutHz", "notchHz", "method"]) {
        Object.assign(list(id), { disabled: true, title: NEEDS_RECORDING });
      }
    }
  }

  draw() {
    const { viewer, settings, source, method, hiddenLabels } = this.#session;
    const shown = source.isOffline ? { ...settings, ...viewer?.filters } : settings;
    for (const name of NUMBERS) list(name).value = String(shown[name]);
    for (const name of SWITCHES) find(name, HTMLInputElement).checked = settings[name];
    list("method").value = method;
    setText("gain", `${settings.microvoltsPerMm} µV/mm`);
    setText("show-all", `Show ${hiddenLabels.size} hidden`);
    element("show-all").hidden = hiddenLabels.size === 0;
    if (!viewer) {
      this.#clear();
      return;
    }

    if (viewer !== this.#listedFor) this.#listChoices(viewer);
    list("montage").value = viewer.montage.name;
    setText("hide", `Hide ${viewer.montage.traces[viewer.pickedTrace].label}`);
    const { clockStart, duration } = viewer.overview;
    const position = find("position", HTMLInputElement);
    if (document.activeElement !== position) position.value = formatElapsed(viewer.start);
    setText("length", `of ${formatElapsed(duration)}`);
    setText("clock", clockStart === null ? "" : `clock ${formatClock(clockStart + viewer.start)}`);
  }

  /** What was said of the last recording is not true of one that cannot be opened. */
  #clear() {
    if (!this.#session.problem) return;

    find("position", HTMLInputElement).value = "";
    setText("length", "");
    setText("clock", "");
    setText("hide", "Hide");
  }

  /** @param {Viewer} viewer */
  #listChoices(viewer) {
    const { montages, filters } = viewer.overview;
    const offered = montages.map(({ name }) => name);
    const options = [...new Set([...MONTAGES, ...offered])].map((name) => {
      const disabled = !offered.includes(name);
      const title = disabled ? "The channels of this file do not allow it." : "";
      return Object.assign(new Option(name), { disabled, title });
    });
    list("montage").replaceChildren(...options);
    list("notchHz").options[0].text = `Auto: ${filters.notchHz || "off"}`;
    this.#listedFor = viewer;
  }
}
