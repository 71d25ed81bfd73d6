"""Sample sheets, and the results that direct calls of seqaffix give for them."""

import itertools
import subprocess
import tempfile
from pathlib import Path

from engines import TESTDATA, Params

GENES, GENOME, READS = (TESTDATA / name for name in ("16S.fasta", "ecoli.fasta", "reads.fastq"))
PRIMERS = TESTDATA / "primers.tsv"
SCREENS_RULE = "-m 2 --three-prime 3"

Rows = list[tuple[str, Path]]


def write(path: Path, content: bytes) -> Path:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content)
    return path


def write_sheet(path: Path, rows: Rows) -> str:
    """Write a sheet whose paths are relative where they can be."""
    lines = ["sample\tpath\n"]
    for name, file in rows:
        lines.append(f"{name}\t{file.relative_to(path.parent) if file.is_relative_to(path.parent) else file}\n")
    return str(write(path, "".join(lines).encode()))


def gene_rows(folder: Path) -> Rows:
    """Make each of the twelve 16S genes a sample, named s0 to s11."""
    genes = GENES.read_bytes().split(b">")[1:]
    return [(f"s{i}", write(folder / f"s{i}.fasta", b">" + gene)) for i, gene in enumerate(genes)]


def seqaffix(*words: str | Path, stdin: str = "") -> bytes:
    return subprocess.run(["seqaffix", *words], input=stdin.encode(), stdout=subprocess.PIPE, check=True).stdout


def read_tree(folder: Path) -> dict[str, bytes]:
    files = (path for path in folder.rglob("*") if path.is_file() and path.name != ".snakemake_timestamp")
    return {str(path.relative_to(folder)): path.read_bytes() for path in files}


def append_rows(table: Path, more: bytes) -> None:
    write(table, table.read_bytes() + more.partition(b"\n")[2] if table.exists() else more)


def direct_results(rows: Rows, params: Params, rule: str) -> dict[str, bytes]:
    """Return what one call of each command gives for each stretch of reads or of genomes, with no batches."""
    names = list(dict.fromkeys(name for name, _ in rows))
    ordered = sorted(rows, key=lambda row: names.index(row[0]))
    renamed = {"prefixes": "prefix-file", "suffixes": "suffix-file"}
    shared = ("primers", "reference", "prefixes", "suffixes", "alphabet", "by")
    flags = [f"--{renamed.get(name, name)}={params[name]}" for name in shared if name in params]
    commands = ["count", "list", "screen"] if "primers" in params else ["count", "list"]

    with tempfile.TemporaryDirectory() as scratch:
        out = Path(scratch)
        for are_reads, stretch in itertools.groupby(ordered, key=lambda row: ".fastq" in row[1].name):
            listing = "".join(f"{file}\t{name}\n" for name, file in stretch)
            for command in commands:
                extra = "" if are_reads or "primers" not in params else rule
                extra += f" {params.get('args', '')} {params.get(f'{command}_args', '')}"
                call = [command, "--quiet", "--files-from=-", *flags, *extra.split()]
                append_rows(out / f"{command}.tsv", seqaffix(*call, stdin=listing))
                if command == "list":
                    seqaffix(*call, "--output", out / "bed/{sample}.bed", stdin=listing)
        seqaffix("report", "--quiet", "--output", out / "report", *(out / f"{command}.tsv" for command in commands))
        return read_tree(out)


def check_results(folder: Path, rows: Rows, params: Params, rule: str = SCREENS_RULE) -> dict[str, bytes]:
    """Hold a run's results to those of direct calls, which match genomes by rule, and return them."""
    return check_tree(folder / str(params.get("outdir", "results")), direct_results(rows, params, rule))


def check_tree(outdir: Path, expected: dict[str, bytes]) -> dict[str, bytes]:
    """Hold results to the expected bytes, but for the page, whose foot has the pipeline's settings."""
    tree = read_tree(outdir)
    results = {name: content for name, content in tree.items() if not name.startswith(("batches/", "logs/"))}
    assert sorted(results) == sorted([*expected, "warnings.txt", "alerts.txt"])
    for name in expected.keys() - {"report/report.html"}:
        assert results[name] == expected[name], name
    return results
