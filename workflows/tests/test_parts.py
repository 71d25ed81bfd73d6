"""The modules and the rules in other people's workflows, held against direct calls."""

import gzip
import shutil
import subprocess
from pathlib import Path

import pytest
from cohorts import read_tree, seqaffix, write
from engines import SNAKEMAKE, TESTDATA, TESTS, WORKFLOWS, Nextflow, Run, Snakemake

MODULES = WORKFLOWS / "nextflow/modules/seqaffix"
RULES = WORKFLOWS / "snakemake/workflow/rules/commands.smk"
ID, STEM = "it's $HOME [1]", "it's %24HOME %5B1%5D"

PANEL = "--primers=primers.tsv"
MATES = ["pairs/gut_R1.fastq.gz", "pairs/gut_R2.fastq.gz"]
CLADES = [PANEL, "--metadata=marine.tsv", "--group-by=clade", "marine.fasta.gz"]
TARGETS = ["--targets=targets.tsv", "--non-targets=16S.fasta", "--non-targets=ecoli.fasta"]
POOL = ["--tags=tags.tsv", "pool.fastq"]
MOTIFS = ["--prefix-file=starts.txt", "--suffix-file=stops.txt", "Ann's genes (2).fasta"]
SCHEME = ["--reference=16S-reference.fasta", "scheme.bed"]


@pytest.fixture
def folder(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> Path:
    """The working folder, with the files that the workflows of reuse/ read."""
    monkeypatch.chdir(shutil.copytree(TESTDATA, tmp_path, dirs_exist_ok=True))
    write(tmp_path / "V4.tsv", b"".join(Path("primers.tsv").read_bytes().splitlines(keepends=True)[:2]))
    shutil.copy("primers.tsv", "Ann's primers (2).tsv")
    shutil.copy("16S.fasta", "Ann's genes (2).fasta")
    gene = Path("16S-reference.fasta").read_text().split()[0].removeprefix(">")
    write(tmp_path / "scheme.bed", f"{gene}\t10\t30\ta_1_LEFT\t1\t+\n{gene}\t300\t320\ta_1_RIGHT\t1\t-\n".encode())
    write(tmp_path / "starts.txt", b"ATG\n")
    write(tmp_path / "stops.txt", b"TAA\nTGA\n")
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
    seqaffix("list", PANEL, *POOL, "--output={sample}.tsv")
    assert set(commands) == {module.name for module in MODULES.iterdir()}
    named = f"--sample={ID}"
    expected = {
        f"{STEM}.count.tsv": seqaffix("count", named, *CLADES),
        f"{STEM}.screen.tsv": seqaffix("screen", named, *CLADES, *TARGETS),
        f"{STEM}.sites.tsv": seqaffix("sites", named, "--motif-file=motifs.txt", "marine.fasta.gz"),
        "pairs.count.tsv": seqaffix("count", PANEL, "--sample=pairs", "--paired", *MATES),
        "singles.count.tsv": seqaffix("count", PANEL, "--sample=singles", "--paired=false", *MATES),
        "motifs.count.tsv": seqaffix("count", "--sample=motifs", *MOTIFS),
        "pond.list.tsv": Path("pond.tsv").read_bytes(),
        "lake.list.tsv": Path("lake.tsv").read_bytes(),
        "day0.quant.tsv": seqaffix("quant", "--library=crispr/guides.csv", "crispr/day0.fastq.gz"),
        "panel.primers.tsv": seqaffix("primers", *SCHEME),
    }
    assert {name: made[name] for name in expected} == expected
    assert gzip.decompress(made["amplicons.list.bed.gz"]) == seqaffix("list", PANEL, "-m2", "-fbed", "marine.fasta.gz")
    seqaffix("trim", "--primers=V4.tsv", "--output=direct", *MATES)
    assert trimmed(folder / "results/gut.trim") == trimmed(folder / "direct") != {}
    seqaffix("trim", "--primers=V4.tsv", "--output=sorted", *POOL)
    assert trimmed(folder / "results/pool.trim") == trimmed(folder / "sorted") != {}
    assert f"{STEM}.report/screen_repairs.tsv" in made

    aliases = {"COUNT_MOTIFS", "COUNT_READS", "LIST_POOL", "TRIM_POOL"}
    processes = sorted(aliases | {f"SEQAFFIX_{name.upper()}" for name in commands})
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
        "mine/pool.tsv": seqaffix("list", PANEL, *POOL),
        "mine/motifs.tsv": seqaffix("count", *MOTIFS),
        "mine/scheme.tsv": seqaffix("primers", *SCHEME),
    }
    assert {name: Path(name).read_bytes() for name in expected} == expected
    seqaffix("trim", PANEL, "--output=direct", reads)
    assert trimmed(folder / "seqaffix/reads.trim") == trimmed(folder / "direct") != {}
    seqaffix("report", PANEL, "--title=Sea's $HOME", "--note=<M-x(2)-[ST]>;*", "--output=page", "mine/verdicts.tsv")
    assert read_tree(folder / "mine/report") == read_tree(folder / "page")
    assert Path("seqaffix/genes.report/report.html").exists()


def run_rule(folder: Path, more_input: str, output: str, params: str) -> Run:
    """Make a.tsv with a rule derived from seqaffix_count. Snakemake 9 keeps the params that a rule does not restate."""
    if subprocess.check_output([SNAKEMAKE, "--version"]).startswith(b"8."):
        params = f"patterns=seqaffix.pattern_flags, files=seqaffix.one_sample, {params}"
    snakefile = f"""
module seqaffix:
    snakefile: "{RULES}"

use rule seqaffix_primers from seqaffix

use rule seqaffix_count from seqaffix as mine with:
    input: sequences="16S.fasta", primers="primers.tsv", {more_input}
    output: {output}
    log: "a.log"
    params: {params}
"""
    write(folder / "Snakefile", snakefile.encode())
    return Snakemake(folder, "local").execute(SNAKEMAKE, "--cores=1", "a.tsv")


@pytest.mark.snakemake
def test_args_as_one_string(folder: Path) -> None:
    assert run_rule(folder, "", "'a.tsv'", "args='-m 2'").ok
    assert Path("a.tsv").read_bytes() == seqaffix("count", PANEL, "-m2", "16S.fasta")


@pytest.mark.snakemake
@pytest.mark.parametrize(
    ("more_input", "output", "params", "message"),
    [
        ("groups='marine.tsv'", "'a.tsv'", "args=[]", "would not read marine.tsv; name it one of sequences, primers"),
        ("", "'a.tsv'", "args=[], extra='-m 2'", "reads only the params patterns, files, args; put flags in args"),
        ("", "stats='a.tsv', table='b.tsv'", "args=[]", "put stats after"),
    ],
    ids=["input", "param", "output"],
)
def test_what_a_rule_would_pass_over_is_refused(
    folder: Path, more_input: str, output: str, params: str, message: str
) -> None:
    run = run_rule(folder, more_input, output, params)
    assert (run.ok, run.calls) == (False, [])
    assert message in run.output
