// @ts-check

import { recall, remember } from "../base/storage.js";

const KEY = "ictus-settings";

export const PAGE_SECONDS = [5, 10, 15, 20, 30, 60];

/** @type {Settings} */
const USUAL = {
  montage: "",
  pageSeconds: 10,
  lowCutHz: 0.5,
  highCutHz: 70,
  notchHz: -1,
  microvoltsPerMm: 10,
  isGainAutomatic: true,
  showsReference: true,
  showsSpectrograms: true,
  reviewer: "",
};

/** @returns {Settings} */
export const loadSettings = () => ({ ...USUAL, ...recall(KEY) });

/** @param {Settings} settings */
export const saveSettings = (settings) => remember(KEY, settings);
