"""Nextflow's linter, its older parser, stubs, and the modules in another workflow.

Every other run uses the strict parser.
"""

from pathlib import Path

import pytest
import yaml
from cohorts import GENES, PRIMERS, READS, check_results, read_tree, seqaffix
from engines import TESTDATA, TESTS, WORKFLOWS, Nextflow

pytestmark = pytest.mark.nextflow

PIPELINE = WORKFLOWS / "nextflow"
EXAMPLE = [f"--samples={WORKFLOWS}/example/samples.tsv", f"--primers={PRIMERS}"]
ID, STEM = "it's $HOME [1]", "it's %24HOME %5B1%5D"
REUSE = [str(TESTS / "reuse"), f"--testdata={TESTDATA}", f"--id={ID}"]


@pytest.fixture
def nextflow(tmp_path: Path) -> Nextflow:
    return Nextflow(tmp_path, "local")


def test_lint(nextflow: Nextflow) -> None:
    # The pinned linter crashes on a file with warnings but no errors, and warns of
    # the `when` that nf-core asks for. That leaves out those modules and main.nf.
    parts = ["nextflow.config", "conf", "lib", "modules/local", "modules/seqaffix/words.nf"]
    run = nextflow.nextflow("lint", *(PIPELINE / part for part in parts))
    assert run.ok
    assert "had no errors" in run.output


def test_the_example_under_the_older_parser(nextflow: Nextflow) -> None:
    assert nextflow.nextflow("run", PIPELINE, *EXAMPLE, "--args=-m 2", parser="v1").ok
    rows = [("E. coli", TESTDATA / "ecoli.fasta"), ("genes", GENES), ("reads", READS)]
    check_results(nextflow.folder, rows, {"primers": str(PRIMERS), "args": "-m 2"})


def test_the_pipeline_as_stubs(nextflow: Nextflow) -> None:
    run = nextflow.nextflow("run", PIPELINE, "-stub-run", *EXAMPLE)
    assert (run.ok, run.calls) == (True, [])
    made = {path.name for path in (nextflow.folder / "results").iterdir()}
    assert made == {"bed", "count.tsv", "list.tsv", "report", "screen.tsv"}


def test_each_module_alone(nextflow: Nextflow) -> None:
    assert nextflow.nextflow("run", *REUSE).ok
    made = read_tree(nextflow.folder / "results")
    assert made[f"{STEM}.count.tsv"] == seqaffix("count", "-p", PRIMERS, "--sample", ID, GENES)
    assert made[f"{STEM}.screen.tsv"] == seqaffix("screen", "-p", PRIMERS, "--sample", ID, GENES)
    assert made[f"{STEM}.sites.tsv"] == seqaffix("sites", "--motif-file", PRIMERS, "--sample", ID, GENES)
    assert made["amplicons.list.bed"] == seqaffix("list", "-p", PRIMERS, "-m2", "-fbed", GENES)
    assert made["panel.primers.tsv"] == seqaffix("primers", PRIMERS)
    assert f"{STEM}.report/report.html" in made

    versions = [yaml.safe_load(path.read_text()) for path in nextflow.folder.glob("work/*/*/versions.yml")]
    version = {"seqaffix": seqaffix("--version").decode().split()[2]}
    modules = [yaml.safe_load(path.read_text())["name"] for path in PIPELINE.glob("modules/seqaffix/*/meta.yml")]
    assert sorted(versions, key=str) == [{name.upper(): version} for name in sorted(modules)]


def test_each_module_as_a_stub(nextflow: Nextflow) -> None:
    run = nextflow.nextflow("run", *REUSE, "-stub-run")
    assert (run.ok, run.calls) == (True, [])
    made = {path.name for path in (nextflow.folder / "results").iterdir()}
    named_by_id = {f"{STEM}.{ending}" for ending in ("count.tsv", "screen.tsv", "sites.tsv", "report")}
    assert made == named_by_id | {"amplicons.list.bed", "panel.primers.tsv", "versions.yml"}
