"""Nextflow's linter, and the pipeline's stubs."""

from pathlib import Path

import pytest
from cohorts import PRIMERS
from engines import WORKFLOWS, Nextflow

pytestmark = pytest.mark.nextflow

PIPELINE = WORKFLOWS / "nextflow"


def test_lint(tmp_path: Path) -> None:
    parts = ["main.nf", "nextflow.config", "conf", "lib", "modules/local"]
    run = Nextflow(tmp_path, "local").nextflow("lint", *(PIPELINE / part for part in parts))
    assert run.ok
    assert "had no errors" in run.output


def test_the_pipeline_as_stubs(tmp_path: Path) -> None:
    example = [f"--samples={WORKFLOWS}/example/samples.tsv", f"--primers={PRIMERS}", "--by=record"]
    run = Nextflow(tmp_path, "local").nextflow("run", PIPELINE, "-stub-run", *example)
    assert run.ok
    assert [call.words[:2] for call in run.calls] == [["workflow", "plan"]]
    made = {path.name for path in (tmp_path / "results").iterdir()}
    assert made == {"alerts.txt", "bed", "count.tsv", "list.tsv", "report", "screen.tsv", "warnings.txt"}
