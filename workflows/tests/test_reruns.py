"""A rerun does only what changed, and ends with the results of a fresh run."""

import os

from cohorts import GENOME, PRIMERS, check_results, gene_rows, write, write_sheet
from engines import Engine, Run

SEARCHES = ("count", "list", "screen")


def test_reruns(engine: Engine) -> None:
    rows = gene_rows(engine.folder)
    params: dict[str, str | int] = {"primers": str(PRIMERS), "by": "sample", "batch_size": 4}

    def rerun() -> Run:
        params["samples"] = write_sheet(engine.folder / "sheet.tsv", rows)
        run = engine.run(params)
        assert run.ok
        check_results(engine.folder, rows, params)
        return run

    def searches(run: Run) -> list[int]:
        return [len(run.of(step)) for step in SEARCHES]

    # Both engines must form these batches: s0-s3, s4, s5, s6-s7, s8 and s9-s11.
    assert searches(rerun()) == [6, 6, 6]

    os.utime(write(rows[7][1], GENOME.read_bytes()), (0, 0))
    run = rerun()
    assert (searches(run), run.beds()) == ([1, 1, 1], ["s6", "s7"]), "a file gave way to an older one"

    rows.insert(1, ("added", GENOME))
    del rows[-1]
    run = rerun()
    assert searches(run) == [3, 3, 3], "a new row split the first batch, and the last lost one"
    assert run.beds() == ["added", "s0", "s1", "s10", "s2", "s3", "s9"]

    (first, a), (second, b) = rows[7:9]
    rows[7:9] = (first, b), (second, a)
    run = rerun()
    assert (searches(run), run.beds()) == ([1, 1, 1], ["s6", "s7"]), "two samples swapped their files"

    params["count_args"] = "--skip-zeros"
    run = rerun()
    assert (searches(run), run.beds()) == ([7, 0, 0], []), "the flags of one command changed"
