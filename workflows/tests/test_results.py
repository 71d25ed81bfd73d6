"""Each engine gives the bytes of direct calls, and hence those of the other engine."""

import gzip

from cohorts import GENES, GENOME, PRIMERS, READS, check_results, check_tree, read_tree, seqaffix, write, write_sheet
from engines import TESTDATA, Engine, Params, Snakemake

# Whatever a shell, a glob, a template or a number's parser might take for its own.
HOSTILE = """a b 'c' "d" $HOME $(touch ran) `touch ran` ${x} {y,z} [0-9]* ;&|#~\\ é"""


def test_primers_on_an_awkward_cohort(engine_anywhere: Engine) -> None:
    folder = engine_anywhere.folder
    hostile = folder / HOSTILE
    rows = [
        ("reads", READS),  # each kind gets its own batches and its own defaults
        ("noisy reads", TESTDATA / "long/reads.fastq.gz"),
        ("two files", write(folder / 'a "$HOME" `touch ran`/same.fasta', GENOME.read_bytes())),
        (HOSTILE, write(hostile / f"{HOSTILE}.fasta.gz", gzip.compress(GENES.read_bytes()))),
        ("-n", write(hostile / 'it\'s "plain" (enough) & so;.fasta', GENES.read_bytes())),
        ("007", write(folder / 'no hits\'s "(1)".fasta', b">x\nACGTACGTACGT\n")),
        ("hCoV-19/x/100%s", write(folder / "-", b"")),
        ("two files", write(folder / "it's $(touch ran)/same.fasta", GENES.read_bytes())),
        ("../up", GENES),
        ("../up", write(folder / "same names.fasta", GENES.read_bytes() + b">more\nACGT\n")),
    ]
    params: Params = {
        "samples": write_sheet(folder / "my $sheet [1].tsv", rows),
        "primers": str(write(hostile / f"{HOSTILE}.tsv", PRIMERS.read_bytes())),
        "by": "sample",
        "title": HOSTILE,
        "list_args": "--trim",
        "batch_size": 3,
        "outdir": "my out" if engine_anywhere == Snakemake(folder, "slurm") else "it's $HOME `out`",
    }
    run = engine_anywhere.run(params)
    assert run.ok
    results = check_results(folder, rows, params)
    assert results["bed/007.bed"] == b""
    assert f"\n{HOSTILE}\t".replace('"', "'").encode() in results["list.tsv"]
    assert not list(folder.rglob("ran"))
    assert [call.samples for call in run.of("count") if "reads" in call.samples] == [["reads"]]
    assert 4 <= len(run.of("count")) < 8
    assert f"--title={HOSTILE}" in run.of("report")[0].words
    assert b"- of hCoV-19/x/100%s" in results["warnings.txt"], "an empty file is named with its sample"
    granted = "1000" if engine_anywhere.profile == "slurm" else ""
    assert {call.slurm_memory for call in run.calls if call.step != "workflow"} == {granted}


def test_affixes_have_no_screen_and_never_guess_the_alphabet(one_engine: Engine) -> None:
    folder = one_engine.folder
    rows = [("proteins", TESTDATA / "proteins.fasta"), ("like DNA", write(folder / "p.fasta", b">p\nACGATGAWTGCA\n"))]
    params: Params = {
        "samples": write_sheet(folder / "sheet.tsv", rows),
        "prefixes": str(write(folder / "starts/motifs.txt", b"C\nG\n")),
        "suffixes": str(write(folder / "ends/motifs.txt", b"W\n")),
        "alphabet": "protein",
        "by": "record",
        "args": "--max-len 40",
        "count_args": "--skip-zeros",
        "batch_size": 1,
    }
    run = one_engine.run(params)
    assert run.ok
    assert b"\tCGATGAW\n" in check_results(folder, rows, params)["list.tsv"]
    assert not run.of("screen")


def test_motifs_are_counted_and_placed(one_engine: Engine) -> None:
    folder, motifs = one_engine.folder, TESTDATA / "rbs.jaspar"
    params: Params = {
        "samples": write_sheet(folder / "sheet.tsv", [("ecoli", GENOME), ("16S", GENES)]),
        "motifs": str(motifs),
        "by": "record",
        "args": "--p-value 1e-3",
        "sites_args": "--flank 5",
        "batch_size": 1,
    }
    assert one_engine.run(params).ok

    out, call = folder / "direct", ["-q", f"--motif-file={motifs}", "--p-value=1e-3", str(GENOME), str(GENES)]
    write(out / "count.tsv", seqaffix("count", *call))
    write(out / "sites.tsv", seqaffix("sites", "--flank=5", *call))
    seqaffix("sites", *call, "-o", out / "bed/{sample}.bed")
    seqaffix("report", "-q", "-o", out / "report", out / "count.tsv")
    assert check_tree(folder / "results", read_tree(out))["bed/ecoli.bed"]


def test_a_primer_bed_with_a_reference_and_a_sheet_from_a_spreadsheet(engine: Engine) -> None:
    folder = engine.folder
    chrom = GENES.read_text().split()[0].removeprefix(">")
    bed = f"{chrom}\t100\t122\tx_1_LEFT\t1\t+\n{chrom}\t400\t422\tx_1_RIGHT\t1\t-\n"
    write(folder / "my (1).tsv", f"\ufeffnote\tpath\tsample\r\n\t\t\r\nany\t {GENES}\t genes\u00a0\t\r\n".encode())
    params: Params = {
        "samples": "my (1).tsv",
        "primers": str(write(folder / "Bob's scheme.bed", bed.encode())),
        "reference": str(GENES),
        "by": "sample",
    }
    assert engine.run(params).ok
    results = check_results(folder, [("genes", GENES)], params)
    assert f"{chrom}\t100\t422\tx_1\t0\t+\n".encode() in results["bed/genes.bed"]
