// @ts-check
// Times as people read and type them.

export const DAY_SECONDS = 86_400;

/**
 * @param {number} value
 * @param {number} least
 * @param {number} most
 */
export const clamp = (value, least, most) => Math.max(least, Math.min(value, most));

/** @param {number} seconds */
export const toHundredths = (seconds) => Math.round(100 * seconds) / 100;

/**
 * @param {Span} one
 * @param {Span} other
 */
export const overlap = (one, other) => one.onset < other.end && other.onset < one.end;

/**
 * As h:mm:ss, with hundredths if they are wanted and not zero.
 * @param {number} seconds
 */
export function formatElapsed(seconds, hasFraction = false) {
  const hundredths = Math.round(100 * seconds);
  const whole = Math.floor(hundredths / 100);
  const [minute, second, fraction] = [Math.floor(whole / 60) % 60, whole % 60, hundredths % 100].map((part) =>
    String(part).padStart(2, "0"),
  );
  const text = `${Math.floor(whole / 3600)}:${minute}:${second}`;
  return hasFraction && fraction !== "00" ? `${text}.${fraction}` : text;
}

/** @param {number} secondsFromMidnight */
export const formatClock = (secondsFromMidnight) => formatElapsed(secondsFromMidnight % DAY_SECONDS).padStart(8, "0");

/** @param {number} seconds */
export function formatDuration(seconds) {
  if (seconds < 120) return `${Number(seconds.toFixed(seconds < 10 ? 2 : 1))} s`;
  if (seconds < 7200) return `${Number((seconds / 60).toFixed(1))} min`;
  return `${Number((seconds / 3600).toFixed(1))} h`;
}

/**
 * Reads seconds, m:ss or h:mm:ss, with a decimal point or comma, as a time within a recording.
 * @param {string} text
 * @param {number} duration
 * @throws {Error} The reason why it is none.
 */
export function parseTime(text, duration) {
  const typed = text.normalize("NFKC").trim();
  const match = /^(\d+(?::[0-5]?\d){0,2})([.,]\d*)?\s*s?$/.exec(typed);
  if (!match) throw new Error(`“${typed}” is not a time. Type seconds, such as 70.5, or 1:10.5, or 0:01:10.5.`);

  const whole = match[1].split(":").reduce((sum, part) => 60 * sum + Number(part), 0);
  const seconds = toHundredths(whole + Number(`0${(match[2] ?? "").replace(",", ".")}`));
  if (seconds > toHundredths(duration)) {
    const end = `${formatElapsed(duration, true)} (${toHundredths(duration)} s)`;
    throw new Error(`${typed} is after the end of the recording, at ${end}. Times count from its start.`);
  }
  return Math.min(seconds, duration);
}

/**
 * @param {number} count
 * @param {string} noun
 */
export const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;
