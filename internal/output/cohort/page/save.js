// Saving a table as CSV, and a figure as SVG.

/** saveButton saves what text() returns, as a file named after a table or a figure. @param {string} id @param {"csv" | "svg"} format @param {() => string} text */
function saveButton(id, format, text) {
  const save = () => {
    const href = URL.createObjectURL(new Blob([text()], { type: { csv: "text/csv", svg: "image/svg+xml" }[format] }));
    el("a", { href, download: `${id}.${format}` }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000); // a browser may first ask where to put it
  };
  return button(`${id}.${format}`, `Save ${format.toUpperCase()}`, save, { class: "action", title: `Save as ${id}.${format}` });
}

/** csvText starts with a byte order mark, without which Excel does not take it for UTF-8. @param {Value[][]} rows */
const csvText = (rows) => `\ufeff${rows.map((row) => `${row.map(csvField).join(",")}\n`).join("")}`;

/**
 * csvField follows appendCSV of package table, and a test holds the two equal: text that a
 * spreadsheet would run as a formula gets a ' before it.
 * @param {Value} value
 */
function csvField(value) {
  if (typeof value !== "string") return String(value ?? "");
  const text = /^\s*[=+\-@]/.test(value) ? `'${value}` : value;
  return /[,;"\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/**
 * svgText returns a picture as a file that needs no style sheet. Its colours are
 * those of the light theme, whichever is on show.
 * @param {SVGElement} picture
 */
function svgText(picture) {
  const theme = getComputedStyle(byId("light-theme"));
  for (const node of [picture, ...picture.querySelectorAll("*")]) {
    for (const name of ["fill", "stroke"]) {
      const variable = node.getAttribute(name)?.match(/^var\((.*)\)$/)?.[1];
      if (variable) node.setAttribute(name, theme.getPropertyValue(variable).trim());
    }
  }
  // XML has no way to write these characters, which a name or the address may hold.
  return new XMLSerializer().serializeToString(picture).replace(/[\p{Control}\p{Noncharacter_Code_Point}]/gu, "\ufffd");
}
