/** Runs in the page: the labels of its figures that are too small, are cut off or run into each other. */
export function illegibleLabels() {
  const faults = [];
  for (const svg of [...document.querySelectorAll("svg")].filter((one) => one.getClientRects().length > 0)) {
    const frame = svg.getBoundingClientRect();
    const labels = [...svg.querySelectorAll("text")].map((text) => ({ text: text.textContent, box: text.getBoundingClientRect() }));
    const shared = (a, b) => Math.min(Math.min(a.right, b.right) - Math.max(a.left, b.left), Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top));
    if (frame.width < 0.9 * svg.viewBox.baseVal.width) faults.push(`shrunk: ${svg.firstChild.textContent}`);
    labels.forEach(({ text, box }, i) => {
      if (Math.max(frame.left - box.left, box.right - frame.right, frame.top - box.top, box.bottom - frame.bottom) > 2) faults.push(`cut off: ${text}`);
      // A box is taller than its letters.
      faults.push(...labels.slice(i + 1).filter((other) => shared(box, other.box) > 4).map((other) => `overlap: ${text} and ${other.text}`));
    });
  }
  return faults;
}
