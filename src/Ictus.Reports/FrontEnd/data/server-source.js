// @ts-check
// The study as the server gives it; see Ictus.Review/StudyApi.cs. The token is part of the page's own address.

const CONFLICT = 409;

/**
 * @param {string} route
 * @param {object} values
 * @param {RequestInit} [options]
 */
async function ask(route, values, options) {
  const query = new URLSearchParams(Object.entries(values).map(([name, value]) => [name, String(value)]));
  const response = await fetch(`${route}?${query}`, options).catch(() => {
    throw new Error("The server does not answer. If it was stopped, start it again and open its new address.");
  });
  if (!response.ok && response.status !== CONFLICT) throw new Error(await response.text());
  return response;
}

/**
 * @param {string} route
 * @param {object} values
 * @param {RequestInit} [options]
 */
const askForJson = async (route, values, options) => (await ask(route, values, options)).json();

/** @param {ArrayBuffer} bytes For each trace its number of points, and then the points. */
function splitTraces(bytes) {
  const view = new DataView(bytes);
  const traces = [];
  for (let at = 0; at < bytes.byteLength; ) {
    const points = new Float32Array(bytes, at + 4, view.getInt32(at, true));
    traces.push(points);
    at += 4 + points.byteLength;
  }
  return traces;
}

/** @type {Source} */
export const serverSource = {
  isOffline: false,
  indexLink: null,
  study: () => askForJson("study", {}),
  overview: (recording) => askForJson("overview", { recording }),
  marks: (recording) => askForJson("marks", { recording }),
  search: (recording) => askForJson("search", { recording }, { method: "POST" }),
  review: (recording) => askForJson("review", { recording }),
  traces: async (request) => splitTraces(await (await ask("traces", request)).arrayBuffer()),
  modes: (request) => askForJson("modes", request),
  scores: (recording, maySearch) => askForJson("scores", { recording, maySearch }),
  tile: (recording, tile) => askForJson("tile", { recording, tile }),
  async save(recording, review, revision) {
    const response = await ask("review", { recording, revision }, { method: "PUT", body: JSON.stringify(review) });
    return { ...(await response.json()), isSaved: response.ok };
  },
};
