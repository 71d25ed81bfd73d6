"""The modules and the rules in other people's workflows, held against direct calls."""

import gzip
import shutil
from pathlib import Path

import pytest
from cohorts import read_tree, seqaffix, write
from engines import SNAKEMAKE, TESTDATA, TESTS, WORKFLOWS, Nextflow, Snakemake

MODULES = WORKFLOWS / "nextflow/modules/seqaffix"
RULES = WORKFLOWS / "snakemake/workflow/rules/commands.smk"
ID, STEM = "it's $HOME [1]", "it's %24HOME %5B1%5D"

PANEL = "--primers=primers.tsv"
MATES = ["pairs/gut_R1.fastq.gz", "pairs/gut_R2.fastq.gz"]
CLADES = [PANEL, "--metadata=marine.tsv", "--group-by=clade", "marine.fasta.gz"]
TARGETS = ["--targets=targets.tsv", "--non-targets=16S.fasta", "--non-targets=ecoli.fasta"]
POOL = [PANEL, "--tags=tags.tsv", "pool.fastq"]


@pytest.fixture
def folder(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> Path:
    """The working folder, with the files that the workflows of reuse/ read."""
    monkeypatch.chdir(shutil.copytree(TESTDATA, tmp_path, dirs_exist_ok=True))
    write(tmp_path / "V4.tsv", b"".join(Path("primers.tsv").read_bytes().splitlines(keepends=True)[:2]))
    write(tmp_path / "motifs.txt", b"GGATTAGATACCC\n")
    write(tmp_path / "targets.tsv", b"assay\tgroup\nV4\tSAR11\n")
    write(tmp_path / "tags.tsv", b"sample\tforward_tag\npond\tACGTACGT\nlake\tTTGGCCAA\n")
    lines = Path("reads.fastq").read_text().splitlines()
    reads = enumerate(zip(lines[1::4], lines[3::4], strict=True))
    pool = (f"@r{i}\n{('ACGTACGT', 'TTGGCCAA')[i % 2]}{bases}\n+\nIIIIIIII{scores}\n" for i, (bases, scores) in reads)
    write(tmp_path / "pool.fastq", "".join(pool).encode())
    return tmp_path


def trimmed(folder: Path) -> dict[str, bytes]:
    """Return the reads in a folder of trim. Its manifests say where they were written."""
    return {name: content for name, content in read_tree(folder).items() if name.endswith(".fastq.gz")}


def run_modules(folder: Path, *flags: str) -> tuple[dict[str, bytes], list[str]]:
    """Run a workflow that has copied the modules and nothing else. Return its results, and the commands it ran."""
    project = shutil.copytree(TESTS / "reuse", folder / "project")
    shutil.copytree(MODULES, project / "modules")
    run = Nextflow(folder, "local").nextflow("run", project, f"--id={ID}", *flags)
    assert run.ok
    return read_tree(folder / "results"), [call.words[0] for call in run.calls]


@pytest.mark.nextflow
def test_each_module_alone(folder: Path) -> None:
    made, commands = run_modules(folder)
    assert set(commands) == {module.name for module in MODULES.iterdir()}
    named = f"--sample={ID}"
    expected = {
        f"{STEM}.count.tsv": seqaffix("count", named, *CLADES),
        f"{STEM}.screen.tsv": seqaffix("screen", named, *CLADES, *TARGETS),
        f"{STEM}.sites.tsv": seqaffix("sites", named, "--motif-file=motifs.txt", "marine.fasta.gz"),
        "pairs.count.tsv": seqaffix("count", PANEL, "--sample=pairs", "--paired", *MATES),
        "singles.count.tsv": seqaffix("count", PANEL, "--sample=singles", "--paired=false", *MATES),
        "16S.list.bed": seqaffix("list", PANEL, "-fbed", "16S.fasta"),
        "ecoli.list.bed": seqaffix("list", PANEL, "-fbed", "ecoli.fasta"),
        "pool.list.tsv": seqaffix("list", *POOL),
        "day0.quant.tsv": seqaffix("quant", "--library=crispr/guides.csv", "crispr/day0.fastq.gz"),
        "panel.primers.tsv": seqaffix("primers", "primers.tsv"),
    }
    assert {name: made[name] for name in expected} == expected
    assert gzip.decompress(made["amplicons.list.bed.gz"]) == seqaffix("list", PANEL, "-m2", "-fbed", "marine.fasta.gz")
    seqaffix("trim", "--primers=V4.tsv", "--output=direct", *MATES)
    assert trimmed(folder / "results/gut.trim") == trimmed(folder / "direct") != {}
    assert f"{STEM}.report/screen_repairs.tsv" in made

    processes = ["COUNT_READS", "LIST_BATCH", "LIST_POOL", *sorted({f"SEQAFFIX_{name.upper()}" for name in commands})]
    version = seqaffix("--version").decode().split()[2]
    assert made["versions.txt"].decode().splitlines() == [f"{name} seqaffix {version}" for name in processes]


@pytest.mark.nextflow
def test_each_module_as_a_stub(folder: Path) -> None:
    made, commands = run_modules(folder, "-stub-run")
    assert commands == []
    assert made.keys() >= {f"{STEM}.{name}" for name in ("count.tsv", "stats.tsv", "sites.tsv", "report/report.html")}
    assert made.keys() >= {"day0.quant.tsv", "panel.primers.tsv", "gut.trim/manifest.tsv"}
    for name in ("amplicons.list.bed.gz", "gut.trim/gut_R1.fastq.gz", "gut.trim/gut_R2.fastq.gz"):
        assert made[name].startswith(b"\x1f\x8b")
        assert not gzip.decompress(made[name]).strip()


@pytest.mark.snakemake
def test_each_rule_in_another_workflow(folder: Path) -> None:
    genes = write(folder / "sequences/genes.fasta", Path("16S.fasta").read_bytes())
    guides = write(folder / "sequences/day0.fastq.gz", Path("crispr/day0.fastq.gz").read_bytes())
    reads = write(folder / "sequences/reads.fastq.gz", gzip.compress(Path("reads.fastq").read_bytes()))
    shutil.copy("crispr/guides.csv", "library.csv")
    assert Snakemake(folder, "local").execute(SNAKEMAKE, "--cores=2", "-s", TESTS / "reuse/Snakefile").ok

    expected = {
        "seqaffix/genes.count.tsv": seqaffix("count", PANEL, genes),
        "seqaffix/genes.screen.tsv": seqaffix("screen", PANEL, genes),
        "seqaffix/genes.sites.tsv": seqaffix("sites", "--motif-file=motifs.txt", genes),
        "seqaffix/day0.quant.tsv": seqaffix("quant", "--library=library.csv", guides),
        "seqaffix/primers.tsv": seqaffix("primers", "primers.tsv"),
        "mine/ecoli.bed": seqaffix("list", PANEL, "-m2", "-fbed", "ecoli.fasta"),
        "mine/clades.tsv": seqaffix("count", *CLADES, "--stats=stats.tsv"),
        "mine/stats.tsv": Path("stats.tsv").read_bytes(),
        "mine/verdicts.tsv": seqaffix("screen", *CLADES, *TARGETS),
        "mine/pool.tsv": seqaffix("list", *POOL),
    }
    assert {name: Path(name).read_bytes() for name in expected} == expected
    seqaffix("trim", PANEL, "--output=direct", reads)
    assert trimmed(folder / "seqaffix/reads.trim") == trimmed(folder / "direct") != {}
    seqaffix("report", PANEL, "--title=Sea's $HOME", "--output=page", "mine/verdicts.tsv")
    assert read_tree(folder / "mine/report") == read_tree(folder / "page")
    assert Path("seqaffix/genes.report/report.html").exists()


@pytest.mark.snakemake
@pytest.mark.parametrize(
    ("more_input", "output", "more_params", "message"),
    [
        ("groups='marine.tsv'", "'a.tsv'", "", "would not read marine.tsv; name it one of sequences, primers"),
        ("", "'a.tsv'", "extra='-m 2'", "rule mine reads only the params patterns, files, args; put flags in args"),
        ("", "stats='a.tsv', table='b.tsv'", "", "put stats after"),
    ],
    ids=["input", "param", "output"],
)
def test_what_a_rule_would_pass_over_is_refused(
    folder: Path, more_input: str, output: str, more_params: str, message: str
) -> None:
    snakefile = f"""
module seqaffix:
    snakefile: "{RULES}"

use rule seqaffix_count from seqaffix as mine with:
    input: sequences="16S.fasta", primers="primers.tsv", {more_input}
    output: {output}
    log: "a.log"
    params: patterns=seqaffix.pattern_flags, files=seqaffix.one_sample, args=[], {more_params}
"""
    write(folder / "Snakefile", snakefile.encode())
    run = Snakemake(folder, "local").execute(SNAKEMAKE, "--cores=1", "a.tsv")
    assert (run.ok, run.calls) == (False, [])
    assert message in run.output
