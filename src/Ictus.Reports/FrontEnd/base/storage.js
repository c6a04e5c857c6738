// @ts-check
// Small things that the browser remembers if it can. Nothing is lost if it cannot.

/**
 * @template {object} T
 * @param {string} key
 * @returns {Partial<T>}
 */
export function recall(key) {
  try {
    return { ...JSON.parse(localStorage.getItem(key) ?? "{}") };
  } catch {
    return {};
  }
}

/**
 * @param {string} key
 * @param {object} value
 */
export function remember(key, value) {
  try {
    localStorage.setItem(key, JSON.stringify(value));
  } catch {
    // Storage is turned off or full.
  }
}

/**
 * Where the progress of an offline page is kept for its index.
 * @param {string} pathname
 */
export const progressKey = (pathname) => `ictus-progress:${pathname}`;
