// Scenarios for the sections of each kind of table.

async function ordinary() {
  holds("overview", textOf(".tiles"), "3 × 3", "1 × assay with a failure", "55.6%");
  equal("trouble first", firstColumn("assays"), ["a2", "a1", "a3"]);
  holds("main cause", rowsOf("assays")[0], "a2 1 0 1 1 33.3–50.0%", "reverse primer (1)", "5′...--.3′");
  holds("unplaced", textOf("#assays .notice"), "1 verdict,", "--reference");
  click("#assays th button", "Exact");
  equal("sorted", firstColumn("assays"), ["a3", "a1", "a2"]);
  click("#assays th button", "Exact");
  equal("reversed", [firstColumn("assays")[2], one("#assays [aria-sort]").ariaSort], ["a3", "ascending"]);

  holds("opens on the worst cell", panel("verdicts"), "a2 on g2", "fail", "a2_R 5′...--.3′ 2 deleted");
  press("verdicts", "ArrowRight");
  holds("right", panel("verdicts"), "a1 on g2", "mismatch", "10–104 (+)", "1 substituted");
  press("verdicts", "End");
  holds("end", panel("verdicts"), "a3 on g2", "Products 2", "994–1,094 (-)");
  clickCell("no-data");
  holds("click", panel("verdicts"), "a2 on g3", "no-data", "a-later-reason", "6 unknown", "no site found");
  click("#assays td button", "a1");
  holds("link", panel("verdicts"), "a1 on g2");
  for (const label of ["Sort samples", "Sort assays"]) pick("verdicts", label, "in order");
  holds("in order", panel("verdicts"), "a1 on g1");
  press("verdicts", "ArrowRight");
  press("verdicts", "Enter");
  holds("sorted by an assay", panel("verdicts"), "a2 on g2");

  equal("sites", rowsOf("sites"), [
    "a1 a1_F 5′..A...3′ 1 substituted 4 2 66.7% 0", "a2 a2_R 5′...--.3′ 2 deleted 2 1 33.3% 1", "a2 a2_R no site found – 1 33.3% 0",
  ]);
  control("sites", "Also show").click();
  equal("all sites", rowsOf("sites").length, 10);
  equal("lengths", rowsOf("lengths")[0], "a1 3 100 33.3% 94 100");

  equal("presence", rowsOf("presence"), ["a2 1 0 0%", "a1 0 1 100%"]);
  holds("counts", panel("counts"), "a1 on s", "Copies 7 Distinct products 2");
  equal("variants", rowsOf("variants"), ["s v2 a1 3 75% 3 1 GGT", "s v1 a1 1 25% 2 2 AC", "t v1 a1 6 100% 2 2 AC"]);
  equal("bands", rowsOf("bands"), ["s 2 2, 3", "t 1 2"]);
  equal("listed lengths", rowsOf("variant-lengths"), ["a1 10 2 30% 2 3"]);

  await type("filters", "Samples", 'G1, "g3"');
  equal("summaries follow the filter", rowsOf("lengths")[0], "a1 2 100 0% 100 100");
  await type("filters", "Assays", "3");
  equal("assay filter", rowsOf("assays"), ["a3 0 0 0 2 100.0%"]);
}

async function hostile(names) {
  const sorted = (list) => [...list].sort();
  for (const id of ["assays", "presence", "count-groups", "products", "variants", "variant-lengths", "reads", "library", "unseen"]) {
    equal(id, sorted(firstColumn(id)), sorted(names));
  }
  holds("foot", textOf("footer"), ...names);
  equal("title", [document.title, textOf("h1")], Array(2).fill(`</title>${names[0]}`));
  for (const name of names) {
    await type("filters", "Samples", `"${name}"`);
    await type("filters", "Assays", `"${name}"`);
    holds("evidence", panel("verdicts"), `${name} on ${name}`, `Reason ${name}`, `Contig ${name}`, `forward ${name}`);
    equal("groups", [firstColumn("groups"), firstColumn("sharing"), firstColumn("shared-groups")], [[name], [name], [name]]);
    holds("large count", panel("counts"), name, "9,007,199,254,740,993");
    equal("elements made of names", all("img, [onload], main script").length, 0);
    for (const [file, text] of Object.entries(savedFiles("SVG"))) {
      const kinds = [...new DOMParser().parseFromString(text, "image/svg+xml").querySelectorAll("*")].map(({ localName }) => localName);
      equal(`${file} has only shapes and text`, kinds.filter((kind) => !["svg", "g", "rect", "line", "text", "title"].includes(kind)), []);
    }
    for (const [file, text] of Object.entries(savedFiles("CSV"))) {
      const fields = text.match(/"([^"]|"")*"|[^,\n]+/g);
      equal(`formulas in ${file}`, fields.filter((field) => /^"?\s*[=+\-@]/.test(field)), []);
    }
  }
  equal("attacked", window.attacked, undefined);
}

function empty() {
  equal("content", textOf("main"), "The tables have no rows.");
}

function blank(variants) {
  holds("account", rowsOf("reads")[0], "blank 7");
  equal("variants", rowsOf("variants").length, variants);
}

function joined() {
  holds("variant", rowsOf("variants")[0], "unknown");
  holds("cell", panel("listed"), "unknown");
  equal("assays with lengths", rowsOf("variant-lengths").length, 1);
}

async function large() {
  holds("overview", textOf(".tiles"), "5,000 × 100");
  holds("one failure does not outrank fifty mismatches", rowsOf("assays")[0], "a0 0 50 0");
  await type("filters", "Assays", "a99");
  holds("worst cell", panel("verdicts"), "a99 on g4999", "29,749–30,149");
  await type("filters", "Assays", "");
  equal("a small document", all("*").length < 3000, true);

  for (const label of ["Sort samples", "Sort assays"]) pick("verdicts", label, "in order");
  press("verdicts", "End", { ctrlKey: true });
  press("verdicts", "ArrowUp");
  holds("far corner", panel("verdicts"), "a99 on g4998");
  clickCell("fail");
  holds("click after scrolling", panel("verdicts"), "a99 on g4999");

  click("#assays .foot button", "Show more");
  equal("more rows", rowsOf("assays").length, 50);
  await type("filters", "Samples", "g499");
  holds("filtered", textOf(".tiles"), "11 × 100");
}

async function grouped() {
  equal("a small cohort opens on assays", all("nav a").slice(0, 6).map(words), ["Screen", "Assays", "What is new", "Trend", "Groups", "Repairs"]);
  holds("one failure does not hide three mismatches", rowsOf("assays")[0], "forward primer (3)", "5′GTGTCAGCMGCC3′");
  holds("version", textOf("footer"), "Made by seqaffix v9.9");

  equal("the largest root is open", rowsOf("groups"), [
    "Bacteria 4 1 1 1 0 1 25.0% 75.0% F5′GTGTCAGCMGCC3′ in 2", "Firmicutes 2 1 1 0 0 0 0.0% 50.0% F5′GTGTCAGCMGCC3′ in 1",
    "Proteobacteria 2 0 0 1 0 1 50.0% 100.0% F5′GTGTCAGCMGCC3′ in 1", "Archaea 1 0 0 1 0 0 0.0% 100.0% F5′GTGTCAGCMGCC3′ in 1",
    "(unknown) 1 0 0 0 1 0 – –",
  ]);
  one('#groups [aria-label="Inside Proteobacteria"]').click();
  equal("a level deeper", firstColumn("groups").slice(2, 5), ["Proteobacteria", "Pelagibacter", "Escherichia"]);
  one('#groups [aria-label="Inside Bacteria"]').click();
  equal("closed", firstColumn("groups"), ["Bacteria", "Archaea", "(unknown)"]);
  await type("groups", "Find", "pelagi");
  equal("found", firstColumn("groups"), ["Pelagibacter in Proteobacteria"]);
  await type("groups", "Find", "firm");
  control("groups", "Assays side by side").click();
  equal("side by side", rowsOf("groups"), ["Firmicutes in Bacteria 2 0.0% 100.0%"]);
  click("#groups td button", "Firmicutes");
  holds("a group's samples", textOf(".tiles"), "2 × 2");
  holds("a sample's groups", panel("verdicts"), "taxonomy Bacteria › Firmicutes", "5′GTGCCAGCMGCC3′");
  for (const id of ["presence", "sharing", "gel", "listed", "variants"]) holds(`${id} cannot follow`, textOf(`#${id} .caveat`), "not follow");
  one("#filters .chip").click();
  holds("all samples again", textOf(".tiles"), "6 × 2");

  const periods = all("#groups-trend .period"), [a, b, c] = periods.map((bar) => bar.getBoundingClientRect().left);
  equal("periods", periods.map((bar) => bar.firstChild.textContent), ["2020-W52: 2 records", "2020-W53: 1 record", "2021-W02: 2 records"]);
  equal("an empty week is a gap", Math.round((c - b) / (b - a)), 2);
  periods[0].dispatchEvent(new MouseEvent("click"));
  holds("a period", panel("groups-trend"), "V4 in 2020-W52", "Records 2", "1 mism. 1", "Exact 1");
  holds("undated", textOf("#groups-trend .notice"), "1 record");

  equal("repairs", rowsOf("repairs"), ["V4 V4_F 5′GTGYCAGCMGCC3′Copy degenerate C→Y at 4 3 50% 4 43.9–52.4 now 48.3–52.4"]);
  control("repairs", "Show every").click();
  holds("all repairs", rowsOf("repairs")[1], "5′GTGTCAGCMGCC3′Copy spike-in");
  holds("oligos", rowsOf("oligos")[0], "V4 V4_F forward 5′GTGCCAGCMGCC3′Copy 12");

  equal("presence by group", rowsOf("count-groups"), ["Peru 2 1 1 50.0%", "Chad 1 0 1 100.0%"]);
  equal("sharing", rowsOf("sharing"), ["V4 3 2 33.3%"]);
  equal("who shares", rowsOf("shared-groups"), ["Escherichia 2 2 1 Shigella", "Shigella 1 1 1 Escherichia", "Bacillus 1 1 0 none"]);
}

function reads() {
  equal("account", rowsOf("reads"), ["b 100 80% 20 50 10 20 5", "a 10 20% 8 2 0 0 0"]);
  equal("library", rowsOf("library"), ["a 8 80% 3 1 33.3% 1 0.750 –", "c 12 – 3 0 0% 4 0.000 1.0"]);
  holds("how to get the share", textOf("#library"), "quant --stats");
  holds("the histogram's axes", drawnText("#library"), "Entries", "Reads per entry", "4–7");
  equal("never seen", rowsOf("unseen"), ["g1 G 1 a"]);
}

/** partial is for a page that holds only some of its rows. */
async function partial() {
  equal("a large cohort opens on groups", all("nav a").slice(0, 2).map(words), ["Screen", "Groups"]);
  for (const id of ["verdicts", "counts", "listed"]) holds(id, textOf(`#${id} .notice`), "The page holds", ".tsv has them all");
  await type("filters", "Samples", "s399");
  for (const id of ["overview", "assays", "groups", "presence"]) holds(id, textOf(`#${id} .caveat`), "do not follow the filter, and are of all 400 samples");
  holds("a sample that the page may lack", textOf("#verdicts .notice"), "The page holds");
}

/** newChange finds a change in What is new, with its first period, and each of its mutations on the map. */
function newChange([assay, change, firstSeen]) {
  holds("what is new", rowsOf("news").find((row) => row.startsWith(assay)), `${change} ${firstSeen}`);
  holds("map", drawnText("#map").map((text) => text.split(" ")[0]), assay, ...change.split(", "));
}
