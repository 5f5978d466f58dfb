"use strict";

function save(blob, name) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(blob);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}

function svgOf(figure) {
  const text = new XMLSerializer().serializeToString(figure.querySelector("svg"));
  return new Blob([text], { type: "image/svg+xml;charset=utf-8" });
}

async function pngOf(figure) {
  const image = new Image();
  image.src = URL.createObjectURL(svgOf(figure));
  await image.decode();
  // Browsers refuse a canvas of more than about 16,000 pixels a side.
  const scale = Math.min(3, 16000 / image.height);
  const canvas = document.createElement("canvas");
  canvas.width = image.width * scale;
  canvas.height = image.height * scale;
  canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
  URL.revokeObjectURL(image.src);
  return new Promise((resolve) => canvas.toBlob(resolve));
}

// Under a drawing, a line that starts with a tab gives the first fields of the lines after it.
function csvOf(figure) {
  const abridged = figure.querySelector("svg") !== null;
  const lines = [];
  let start = "";
  for (const line of figure.querySelector("template").content.textContent.split("\n").slice(0, -1)) {
    if (abridged && line.startsWith("\t")) {
      start = line.slice(1);
    } else {
      lines.push(start + line + "\n");
    }
  }
  return new Blob(lines, { type: "text/csv;charset=utf-8" });
}

document.addEventListener("click", async (event) => {
  const button = event.target.closest(".save button");
  if (button) {
    const figure = button.closest("figure");
    const format = button.textContent.toLowerCase();
    const blob = await { svg: svgOf, png: pngOf, csv: csvOf }[format](figure);
    save(blob, figure.dataset.name + "." + format);
  }
});
