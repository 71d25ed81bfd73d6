import functools
import threading
from collections.abc import Iterator
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import pytest
from engines import TESTDATA, Engine, Nextflow, Snakemake

LOCAL = [
    pytest.param((Snakemake, "local"), id="snakemake", marks=pytest.mark.snakemake),
    pytest.param((Nextflow, "local"), id="nextflow", marks=pytest.mark.nextflow),
]
CLUSTER = [
    pytest.param((Snakemake, "slurm"), id="snakemake-slurm", marks=pytest.mark.slurm),
    pytest.param((Nextflow, "slurm"), id="nextflow-slurm", marks=pytest.mark.slurm),
]

pytest.register_assert_rewrite("cohorts")


def start(request: pytest.FixtureRequest, folder: Path) -> Engine:
    kind: type[Engine] = request.param[0]
    return kind(folder, profile=request.param[1])


@pytest.fixture(params=LOCAL)
def engine(request: pytest.FixtureRequest, tmp_path: Path) -> Engine:
    """Either engine, on this machine."""
    return start(request, tmp_path)


@pytest.fixture(params=LOCAL[:1])
def one_engine(request: pytest.FixtureRequest, tmp_path: Path) -> Engine:
    """The engine that starts fastest, for what seqaffix plans alike for both."""
    return start(request, tmp_path)


@pytest.fixture(params=LOCAL + CLUSTER)
def engine_anywhere(request: pytest.FixtureRequest, tmp_path: Path) -> Engine:
    """Either engine, on this machine or through SLURM."""
    return start(request, tmp_path)


@pytest.fixture
def server() -> Iterator[str]:
    """The URL of testdata/, served on loopback."""
    with ThreadingHTTPServer(("127.0.0.1", 0), functools.partial(SimpleHTTPRequestHandler, directory=TESTDATA)) as http:
        threading.Thread(target=http.serve_forever).start()
        yield f"http://127.0.0.1:{http.server_port}"
        http.shutdown()
