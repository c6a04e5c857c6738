"use strict";

// The parts of the page that are text: the list of events, the toolbars and the notes.

function element(tag, text = "") {
  const made = document.createElement(tag);
  made.textContent = text;
  return made;
}

/** The buttons are kept from one call to the next, so that the focus and the scroll position stay. */
function showEventList(chosen) {
  const list = byId("events");
  while (list.children.length < events.length) {
    const button = element("button");
    button.value = list.children.length;
    button.append(element("span"), element("small"));
    list.appendChild(element("li")).append(button);
  }

  events.forEach((event, i) => {
    const button = list.children[i].firstChild;
    button.firstChild.textContent = `${i + 1}. ${formatTime(event.start)} for ${Math.round(event.end - event.start)} s`;
    button.lastChild.textContent = describeEvent(event);
    Object.assign(button.dataset, { source: event.source, verdict: event.verdict });
    button.setAttribute("aria-current", event === chosen);
  });

  const item = list.children[events.indexOf(chosen)];
  if (item) list.scrollTop = Math.min(item.offsetTop, Math.max(list.scrollTop, item.offsetTop + item.offsetHeight - list.clientHeight));
}

function showEvents(chosen) {
  const index = events.indexOf(chosen);
  showEventList(chosen);
  byId("chosen").value = chosen ? `Event ${index + 1} of ${events.length}` : "No events";
  byId("previous-event").disabled = index <= 0;
  byId("next-event").disabled = index >= events.length - 1;
  byId("verdict").disabled = !chosen;
  byId("accept").setAttribute("aria-pressed", chosen?.verdict === "accepted");
  byId("reject").setAttribute("aria-pressed", chosen?.verdict === "rejected");
  byId("onset").value = chosen?.start.toFixed(2) ?? "";
  byId("end").value = chosen?.end.toFixed(2) ?? "";
  byId("involved").textContent = chosen?.traces.length ? `Involved: ${chosen.traces.map((trace) => recording.traces[trace].label).join(", ")}` : "";
  byId("tally").textContent = describeTally();
}

function showPosition({ position, gain }) {
  byId("position").value = formatTime(position);
  byId("clock").textContent = formatClock(position);
  byId("gain").value = `${sensitivityAt(gain)} µV/mm`;

  const isOnPage = (span) => overlaps(span, position, position + PAGE_SECONDS);
  const lines = [
    ...recording.notes.filter(isOnPage).map((note) => `${formatTime(note.start)} ${note.text}`),
    ...recording.unreadable.filter(isOnPage).map(({ trace, cause }) => `${recording.traces[trace]?.label ?? "All channels"}: ${cause}`),
  ];
  byId("page-notes").replaceChildren(...[...new Set(lines)].map((line) => element("li", line)));
}
