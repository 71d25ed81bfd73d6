"""Bad input fails early, or else alone, and says why.

seqaffix checks the sheet and the parameters for both engines, so its own tests hold most refusals.
"""

import gzip
import random

from cohorts import GENES, PRIMERS, check_results, write, write_sheet
from engines import Engine, Params


def test_a_sheet_with_paths_must_state_its_scope(engine: Engine) -> None:
    run = engine.run({"samples": write_sheet(engine.folder / "s.tsv", [("genes", GENES)]), "primers": str(PRIMERS)})
    assert not run.ok
    assert [call.words[:2] for call in run.calls] == [["workflow", "plan"]], "it was retried, or a search started"
    assert "by=sample  each file is one genome" in run.output
    assert "by=record  each record is a genome" in run.output


def test_a_corrupt_file_fails_only_its_own_jobs(engine_anywhere: Engine) -> None:
    engine, whole = engine_anywhere, gzip.compress(GENES.read_bytes())
    rows = [("sound", GENES), ("corrupt", write(engine.folder / "cut.fasta.gz", whole[:-500]))]
    sheet = write_sheet(engine.folder / "s.tsv", rows)
    params: Params = {"samples": sheet, "primers": str(PRIMERS), "by": "sample", "batch_size": 1}
    run = engine.run(params)
    assert not run.ok
    failures = [line for log in engine.logs() for line in log.splitlines() if line.startswith("seqaffix: error:")]
    assert failures
    assert all("cut.fasta.gz" in line for line in failures)
    assert any(line in run.output for line in failures)
    assert not list(engine.folder.glob("results/*.tsv")), "part of the cohort passes for the whole"

    write(rows[1][1], whole)
    run = engine.run(params)
    assert run.ok
    assert (len(run.of("count")), run.beds()) == (1, ["corrupt"])
    check_results(engine.folder, rows, params)


def test_memory_rises_until_the_index_fits(engine_anywhere: Engine) -> None:
    folder = engine_anywhere.folder
    letters = random.Random(1).choices(b"ACGT", k=2_000_000)
    rows = [("genome", write(folder / "genome.fasta", b">random\n" + bytes(letters)))]
    params: Params = {
        "samples": write_sheet(folder / "sheet.tsv", rows),
        "prefixes": str(write(folder / "prefixes.txt", b"ATGAT\n")),
        "suffixes": str(write(folder / "suffixes.txt", b"TAACC\n")),
        "by": "record",
        "args": "--max-len 50 --strand plus",
        "count_args": "--engine tree",
        "memory_mb": 20,
    }
    run = engine_anywhere.run(params)
    assert run.ok
    attempts = run.of("count")
    assert [call.flag("--max-memory") for call in attempts] == ["20M", "40M", "80M"]
    if engine_anywhere.profile == "slurm":
        assert [call.slurm_memory for call in attempts] == ["20", "40", "80"]
    check_results(folder, rows, params)
