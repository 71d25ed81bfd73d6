// Builds the sections that the data calls for, and refills them as the filters change.

function main() {
  const data = JSON.parse(document.getElementById("data").textContent);
  const content = document.querySelector("main");
  content.append(...(data.warnings ?? []).map((text) => el("p.warning", el("b", "Warning: "), `${text}.`)));

  const parts = [[data.screen, screenSections], [data.count, countSections], [data.list, (m) => listSections(m, data.variants)]]
    .filter(([packed]) => packed?.rows.length)
    .map(([packed, build]) => {
      const matrix = new Matrix(packed);
      return { matrix, fillers: build(matrix) };
    });
  if (parts.length === 0) content.append(el("p.lead", "The tables have no rows."));

  const refresh = () => {
    const filter = (id) => matcher(document.getElementById(id).value);
    const filters = { sample: filter("sample-filter"), assay: filter("assay-filter") };
    for (const { matrix, fillers } of parts) {
      const view = matrix.view(filters);
      for (const fillFrom of fillers) fillFrom(view);
    }
  };
  const TYPING_PAUSE = 120; // ms
  const form = document.getElementById("filters");
  let pending;
  form.addEventListener("input", () => {
    clearTimeout(pending);
    pending = setTimeout(refresh, TYPING_PAUSE);
  });
  refresh();
}

main();
