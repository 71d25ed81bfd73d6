// Scenarios on the report that surveillance makes in page_view_test.go.

function answers() {
  equal("targets", rowsOf("targets"), [
    "Drift 48 47 1 100.0% 92.4–100.0% 24 12 0 50.0% 31.4–68.6%", "Old 48 48 0 100.0% 92.6–100.0% 24 0 0 100.0% 86.2–100.0%",
  ]);
  holds("cross-reactions", rowsOf("cross-reactions"), "Drift origin cousin 24 12 0 50%");
  equal("map", rowsOf("map"), ["Drift ref 3 54 100.0% T7A 21.3%, C4T 2.1%", "Old ref 61 132 100.0%"]);
  holds("the map's drawing", drawnText("#map"), "ref", "Drift 100.0%", "T7A 21.3%");
  holds("the newest change", rowsOf("news")[0], "Drift_F", "T7A 2022-03 10 2022-12 50% 1 of 2");
  holds("one that is gone", rowsOf("news")[1], "C4T 2021-06 1 2022-12 0% 0 of 2");
  holds("the reference's own mismatch comes last", rowsOf("news")[2], "Old_R", "as in the reference 2021-01 48 2022-12 100%");
  holds("a reason and its site have a count each", rowsOf("assays")[1], "forward primer (11)", "in 10: T7A");
  holds("a place", panel("verdicts"), "60–132 (+), in the sample's own coordinates");
  equal("only the targets are repaired", rowsOf("repairs").length, 2);

  holds("the closest product", rowsOf("products")[0], "Drift 0 52", "the gene");
  click("#products th button", "Mismatches");
  holds("an off-target", rowsOf("products")[0], "Drift 3 600", "5′.GG.3′", "plasmid an off-target", "100–700 (-)");
  pick("gel", "Show", "49–72");
  holds("gel", drawnText("#gel"), "peru_2022-12");
  const heightOf = (band) => Number(all("#gel rect title").find((title) => title.textContent.includes(band)).parentNode.getAttribute("y"));
  pick("gel", "Show", "1–48");
  equal("a shorter band runs further", [heightOf(": 600 bp") < heightOf("100 bp"), heightOf("100 bp") < heightOf(": 52 bp")], [true, true]);

  holds("the reads of a pool", words(one("#reads thead")), "Without a tag With unlisted tags");
  holds("those that reached no sample", rowsOf("reads")[0], "pool reached no sample 50 100% 0 5 40 5");
  holds("and all that were lost", textOf("#reads .notice"), "50 of 950 reads (5.3%)");
  holds("never seen", rowsOf("unseen")[0], "g1 TP53 36 chad_2021-01,");
  holds("foot", textOf("footer"), "screen -m 2", "Tables: input0, input1");
  equal("no two sections have one title", new Set(all("h2").map(words)).size, all("h2").length);
}

function saving() {
  equal("the theme is dark", getComputedStyle(document.documentElement).backgroundColor, "rgb(20, 25, 31)");
  const tables = savedFiles("CSV"), figures = savedFiles("SVG");
  equal("every table saves", Object.keys(tables).length, all("table").length);
  equal("every figure saves", Object.keys(figures).length, all("svg").length);
  equal("a table saves more rows than it shows", [rowsOf("products").length, tables["products.csv"].trim().split("\n").length], [10, 1 + 96]);
  equal("a table", tables["presence.csv"], "\ufeffAssay,Samples with none,Samples with a copy,Present\nDrift,36,36,50%\n");
  holds("a strand is guarded", tables["products.csv"], ",plasmid,an off-target,100,700,'-\n");
  for (const [name, text] of Object.entries(figures)) {
    const root = new DOMParser().parseFromString(text, "image/svg+xml").documentElement;
    equal(`${name} is SVG`, [root.namespaceURI, root.querySelector("parsererror")], ["http://www.w3.org/2000/svg", null]);
    equal(`${name} needs no style sheet, and is light`, [text.includes("var("), root.querySelector("rect").getAttribute("fill")], [false, "#ffffff"]);
    holds(name, root.textContent, document.title);
  }
  holds("a heatmap saves the rows that are out of sight", figures["verdicts.svg"], "cousin_2021-01", "chad_2022-12", "cross-reaction");
}

async function backAndForth() {
  const shown = () => [textOf("main"), textOf("[aria-sort]"), all("select, input").map((node) => (node.type === "checkbox" ? node.checked : node.value))];
  const views = [shown()];
  for (const step of [
    async () => {
      await type("filters", "Samples", "20");
      await type("filters", "Samples", "2022"); // part of the same step
    },
    () => pick("groups", "Assay", "Drift"),
    () => click("#sites th button", "Failed"),
    () => control("sites", "Also show").click(),
    () => click("#products button", "Show more"),
    () => {
      click("#groups td button", "peru");
      press("verdicts", "ArrowDown"); // likewise
    },
  ]) {
    await step();
    equal("a step changes the page", JSON.stringify(shown()) === JSON.stringify(views.at(-1)), false);
    views.push(shown());
  }
  holds("address", location.hash, "assay=Drift", "sites.sort=Failed", "samples=2022", "group=peru");
  equal("later choices keep earlier ones", [control("groups-trend", "Assay").value, words(one("#sites [aria-sort]")), rowsOf("products").length], ["Drift", "Failed", 12]);
  for (const view of views.slice(0, -1).reverse()) {
    await travel(-1);
    equal(`back at ${location.hash}`, shown(), view);
  }
  await travel(views.length - 1);
  equal("forward again", shown(), views.at(-1));
}

function linked() {
  holds("group", textOf("#filters .chip, .tiles"), "peru", "24 × 2");
  equal("choices", [control("groups", "Assay").value, control("sites", "Also show").checked], ["Drift", true]);
  holds("cell", panel("verdicts"), "Drift on peru_2021-05");
  const gap = one("#verdicts h2").getBoundingClientRect().top - one("#bar").getBoundingClientRect().bottom;
  equal("the heading is just below the bar, which has several lines", [gap >= 0, gap < 40, one("#bar").offsetHeight > 60], [true, true, true]);
}

async function filtering() {
  pick("groups-trend", "Assay", "Drift");
  await type("filters", "Samples", "peru_2022-1, chad_2022-1");
  equal("the box keeps the focus", document.activeElement, control("filters", "Samples"));
  equal("Groups follows, on the assay of Trend", rowsOf("groups").map((row) => row.split(" ").slice(0, 5).join(" ")), ["peru 3 0 0 3", "chad 3 0 0 0"]);
  equal("Trend follows", all("#groups-trend .period > title").map((title) => title.textContent), ["2022-10: 2 records", "2022-11: 2 records", "2022-12: 2 records"]);
  holds("Repairs follows", rowsOf("repairs")[1], "T→W at 5 3 50%");
  equal("no section needs a caveat", textOf(".caveat"), "");

  await type("filters", "Samples", "nobody");
  equal("no match claims nothing", new Set(all("section").map((section) => words(section.lastChild))).size, 1);
  holds("and says so", textOf("#overview"), "Nothing matches the filters.");
}

async function byKeyboard() {
  for (const label of ["Show more", "Show more", "Show fewer"]) {
    click("#products button", label);
    equal(`after ${label}, the focus`, document.activeElement.dataset.key, "products.rows");
  }
  click("#sites th button", "Failed");
  equal("after sorting, the focus", words(document.activeElement), "Failed");

  let copied;
  navigator.clipboard.writeText = async (text) => { copied = text; };
  click("#repairs tr:last-child button", "Copy");
  await pause();
  equal("a repair is copied", [copied, words(document.activeElement)], ["ACGTWGCAAGCTTGACCTGA", "Copied"]);
}

function narrow() {
  equal("the page does not scroll sideways", document.documentElement.scrollWidth <= innerWidth, true);
  const months = all("#groups-trend svg text").filter((node) => /^\d{4}-/.test(node.textContent)).map((node) => node.getBoundingClientRect());
  equal("the months stand apart", [months.length > 2, months.slice(1).every((month, i) => month.left > months[i].right)], [true, true]);

  const frame = one("#targets-table .wide"), edges = () => [...frame.querySelectorAll("td")].slice(0, 2).map((cell) => cell.getBoundingClientRect().left);
  const [first, second] = edges();
  frame.scrollLeft = 100;
  equal("a wide table scrolls past its first column", edges(), [first, second - 100]);
  equal("and says so", [one("#targets-table .cue").hidden, frame.tabIndex, one("#presence-table .cue").hidden], [false, 0, true]);
}
