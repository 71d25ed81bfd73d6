"""Snakemake's linter, its own limits, and the pipeline as a module of another workflow."""

from pathlib import Path

import pytest
from cohorts import GENES, GENOME, PRIMERS, check_results, write
from engines import SNAKEFILE, SNAKEMAKE, TESTDATA, WORKFLOWS, Snakemake

EXAMPLE = {"samples": str(WORKFLOWS / "example/samples.tsv"), "primers": str(PRIMERS), "by": "record"}


@pytest.mark.snakemake
@pytest.mark.parametrize("snakefile", [SNAKEFILE, SNAKEFILE.parent / "rules/commands.smk"], ids=lambda path: path.name)
def test_lint_with_the_example_config(tmp_path: Path, snakefile: Path) -> None:
    for folder in (WORKFLOWS, TESTDATA):
        (tmp_path / folder.name).symlink_to(folder)
    config = WORKFLOWS / "snakemake/config/config.yaml"
    assert Snakemake(tmp_path, "local").execute(SNAKEMAKE, "--lint", "-s", snakefile, "--configfile", config).ok


@pytest.mark.snakemake
def test_an_unknown_parameter_is_refused(tmp_path: Path) -> None:
    run = Snakemake(tmp_path, "local").run({**EXAMPLE, "batchsize": 5})
    assert not run.ok
    assert "batchsize" in run.output


@pytest.mark.snakemake
def test_a_url_with_a_query_is_refused(tmp_path: Path, server: str) -> None:
    sheet = write(tmp_path / "sheet.csv", f"sample,path\na,{server}/16S.fasta?id=1\n".encode())
    run = Snakemake(tmp_path, "local").run({**EXAMPLE, "samples": str(sheet)})
    assert not run.ok
    assert "URLs that differ after ? as one file" in run.output


@pytest.mark.slurm
def test_an_outdir_that_a_cluster_job_would_misread(tmp_path: Path) -> None:
    run = Snakemake(tmp_path, "slurm").run({**EXAMPLE, "outdir": "it's"})
    assert (run.ok, run.steps()) == (False, [])
    assert "outdir: on a cluster, Snakemake needs a path with no quote" in run.output


@pytest.mark.snakemake
def test_the_pipeline_as_a_module(tmp_path: Path) -> None:
    snakefile = f"""
module cohort:
    snakefile: {str(SNAKEFILE)!r}
    config: {EXAMPLE!r}

use rule * from cohort as cohort_*

rule all:
    input: rules.cohort_all.input
    default_target: True
"""
    write(tmp_path / "Snakefile", snakefile.encode())
    assert Snakemake(tmp_path, "local").execute(SNAKEMAKE, "--cores=2").ok
    check_results(tmp_path, [("E. coli", GENOME), ("genes", GENES)], EXAMPLE)
