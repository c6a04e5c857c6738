"use strict";

// Gives each figure a button that saves it, as it is shown, for use in a paper.
for (const figure of document.querySelectorAll("figure")) {
  const button = document.createElement("button");
  button.textContent = "Save SVG";
  button.addEventListener("click", () => {
    const shown = [...figure.querySelectorAll("svg")].find((svg) => svg.getClientRects().length > 0);
    const name = figure.querySelector("h3").textContent.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, "-");
    download(`${name}.svg`, "image/svg+xml", new XMLSerializer().serializeToString(shown));
  });
  figure.querySelector("figcaption").append(" ", button);
}
