"use strict";

// What the reviewer can do, by key or by click.

const LEAD_IN_SECONDS = 2;

const view = { position: 0, span: recording.duration, gain: null, highCutHz: 0, chosen: events[0] };
let timeline;
let lastSaved = eventFile();
let turn = 0;

/** Redraws everything. Unpacking takes a moment, in which a later call may overtake this one. */
async function render() {
  const myTurn = ++turn;
  byId("eeg").setAttribute("aria-busy", true);
  showEvents(view.chosen);
  const [traces] = await Promise.all([loadTraces(view.position), overviewReady]);
  if (myTurn !== turn) return;

  view.gain ??= suitableGain(traces);
  timeline = drawTimeline(view.position, view.span);
  drawEeg(traces, view);
  showPosition(view);
  byId("eeg").setAttribute("aria-busy", false);
}

function goTo(seconds) {
  view.position = Math.max(0, Math.min(Math.floor(seconds), Math.ceil(recording.duration) - PAGE_SECONDS));
}

function choose(event) {
  if (!event) return;
  view.chosen = event;
  goTo(event.start - LEAD_IN_SECONDS);
}

function changeGain(steps) {
  view.gain = Math.min(60, Math.max(-60, (view.gain ?? 6) - steps));
}

/** A click on or beside an event chooses it; any other goes to that time. */
function clickTimeline({ offsetX }) {
  const secondsPerPixel = (timeline.end - timeline.start) / (timeline.right - timeline.left);
  const seconds = timeline.start + (offsetX - timeline.left) * secondsPerPixel;
  const distance = (event) => Math.max(0, event.start - seconds, seconds - event.end) / secondsPerPixel;
  const [nearest] = events.filter((event) => distance(event) < 5).sort((a, b) => distance(a) - distance(b));
  const isWideEnoughToAimWithin = nearest && nearest.end - nearest.start > 20 * secondsPerPixel;
  if (nearest === undefined || (nearest === view.chosen && isWideEnoughToAimWithin)) goTo(seconds - PAGE_SECONDS / 2);
  else choose(nearest);
}

function save() {
  lastSaved = eventFile();
  download(recording.file.name, "text/tab-separated-values", lastSaved);
}

/** By the id of its button: each action and its keys. */
const actions = {
  "previous-page": { keys: ["arrowleft"], run: ({ shiftKey }) => goTo(view.position - (shiftKey ? 1 : PAGE_SECONDS)) },
  "next-page": { keys: ["arrowright"], run: ({ shiftKey }) => goTo(view.position + (shiftKey ? 1 : PAGE_SECONDS)) },
  "previous-event": { keys: ["p"], run: () => choose(events[events.indexOf(view.chosen) - 1] ?? view.chosen) },
  "next-event": { keys: ["n"], run: () => choose(events[events.indexOf(view.chosen) + 1] ?? view.chosen) },
  "less-gain": { keys: ["-", "_"], run: () => changeGain(-1) },
  "more-gain": { keys: ["+", "="], run: () => changeGain(1) },
  accept: { keys: ["a"], run: () => view.chosen && judge(view.chosen, "accepted") },
  reject: { keys: ["r"], run: () => view.chosen && judge(view.chosen, "rejected") },
  add: { keys: ["m"], run: () => (view.chosen = addEvent(view.position, view.position + PAGE_SECONDS)) },
  save: { keys: ["s"], run: save },
};

function on(target, type, change) {
  target.addEventListener(type, (happening) => {
    change(happening);
    render();
  });
}

function onSelect(id, change) {
  on(byId(id), "change", ({ target }) => {
    change(Number(target.value));
    // With the focus, it would take the arrow keys for itself.
    target.blur();
  });
}

for (const [id, { run }] of Object.entries(actions)) on(byId(id), "click", run);
for (const id of ["onset", "end"]) on(byId(id), "change", () => retime(view.chosen, byId("onset").valueAsNumber, byId("end").valueAsNumber));
on(byId("events"), "click", ({ target }) => choose(events[target.closest("button")?.value]));
on(byId("timeline"), "click", clickTimeline);
onSelect("span", (seconds) => (view.span = seconds || recording.duration));
onSelect("high-cut", (hertz) => (view.highCutHz = hertz));
addEventListener("resize", render);

addEventListener("keydown", (press) => {
  const action = Object.values(actions).find(({ keys }) => keys.includes(press.key.toLowerCase()));
  if (!action || press.ctrlKey || press.metaKey || press.altKey || press.target.matches("input, select")) return;
  press.preventDefault();
  action.run(press);
  render();
});

addEventListener("beforeunload", (leaving) => {
  if (eventFile() !== lastSaved) leaving.preventDefault();
});

for (const [name, seconds] of [["4 hours", 14400], ["1 hour", 3600], ["10 minutes", 600]]) {
  if (seconds < recording.duration) byId("span").add(new Option(name, seconds));
}

drawPowerKey();
choose(view.chosen);
render();
