"""The parameters container and conda reach every call of seqaffix.

The runtimes are mocks. Each sends the spy's notes to a second log, which tells the calls inside from those outside.
"""

import os
import shlex
import shutil
from pathlib import Path

import pytest
from cohorts import GENES, PRIMERS, check_results, write, write_sheet
from engines import Engine, Params

APPTAINER = """#!/usr/bin/env bash
[[ $1 == --version ]] && exec echo apptainer version 1.3.0
until [[ $1 == *seqaffix.sif ]]; do shift || exit; done
source "$1"
exec "${@:2}"
"""
CONDA = """#!/usr/bin/env bash
case $1 in
--version) echo conda 25.1.0 ;;
info) printf '{\\n"conda_prefix": "%s",\\n"platform": "linux-64"\\n}\\n' "${0%/bin/conda}" ;;
run) source "${4:?}/seqaffix.sif" && exec "${@:5}" ;;
config) echo '{"get": {"channel_priority": "strict"}}' ;;
esac
"""
ACTIVATE = 'source "${1:?}/seqaffix.sif"\n'


@pytest.mark.parametrize(("runtime", "parameter"), [("apptainer", "container"), ("conda", "conda")])
def test_every_call_runs_inside(engine: Engine, monkeypatch: pytest.MonkeyPatch, runtime: str, parameter: str) -> None:
    folder = engine.folder
    # Apptainer also installs itself under its old name, which Snakemake 8 calls.
    mocks = {"apptainer": APPTAINER, "singularity": APPTAINER, "conda": CONDA, "activate": ACTIVATE}
    for name, script in mocks.items():
        write(folder / "bin" / name, script.encode()).chmod(0o755)
    monkeypatch.setenv("PATH", str(folder / "bin"), prepend=os.pathsep)
    inside = write(folder / "inside.log", b"")
    spy = shlex.join(["export", f"SPY_LOG={inside}", f"SPY_ON={shutil.which('seqaffix')}"])
    image = write(folder / "environment/seqaffix.sif", spy.encode())
    place: Path = image if runtime == "apptainer" else image.parent

    rows = [("genes", GENES)]
    sheet = write_sheet(folder / "s.tsv", rows)
    params: Params = {"samples": sheet, "primers": str(PRIMERS), "by": "sample", parameter: str(place)}
    run = engine.run(params, runtime)
    assert (run.ok, run.calls) == (True, [])
    commands = {line.split("\t")[2] for line in inside.read_text().splitlines()}
    assert commands >= {"workflow", "count", "list", "screen", "report"}
    check_results(folder, rows, params)
