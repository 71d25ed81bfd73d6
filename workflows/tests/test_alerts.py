"""No run gives a false all-clear, and an alert loses no result."""

import re

from cohorts import GENES, PRIMERS, check_tree, read_tree, seqaffix, write, write_sheet
from engines import TESTDATA, Engine, Params, Snakemake


def test_targets_gates_and_warnings(engine_anywhere: Engine) -> None:
    engine, folder = engine_anywhere, engine_anywhere.folder
    # The target group is in the first batch alone, and only the headers know it.
    damaged = (TESTDATA / "16S-damaged.fasta").read_text()
    bacilli = re.sub(r"(?m)^(>\S+).*", r"\1 d__Bacteria;p__Bacillota;c__Bacilli", damaged)
    coli = re.sub(r"(?m)^(>\S+).*", r"\1 d__Bacteria;p__Pseudomonadota", (TESTDATA / "16S-reference.fasta").read_text())
    files = {"bacilli": bacilli, "coli": coli, "empty": ""}
    rows = [(name, write(folder / f"{name}.fasta", text.encode())) for name, text in files.items()]
    params: dict[str, str | int] = {
        "samples": write_sheet(folder / "sheet.tsv", rows),
        "primers": str(PRIMERS),
        "by": "record",
        "group_by": "phylum",
        "target": "Bacilota",
        "non_targets": str(GENES),
        "screen_args": "-m 1 --fail-on fail",
        "min_coverage": 99,
        "title": "Release 7",
        "batch_size": 2,
    }
    if engine == Snakemake(folder, "local"):  # seqaffix refuses this itself, for both engines
        run = engine.run(params)
        assert not run.ok
        assert 'no record of the cohort is in the target group "Bacilota"' in run.output
        assert not list(folder.glob("results/screen.tsv")) + list(folder.glob("results/report"))

    run = engine.run(params | {"target": "Bacillota"})
    assert not run.ok
    assert (len(run.of("screen")), len(run.of("report"))) == (3, 1), "two batches and the non-targets, each once"
    assert len(re.findall(r"Warnings: \d+, in ", run.output)) == 1, "the alert was retried"

    # count and list follow the -m of screen, and its rule for the 3' end.
    out, inputs = folder / "direct", [str(file) for _, file in rows]
    call = ["-q", f"--primers={PRIMERS}", "-m1", "--three-prime=3", *inputs]
    write(out / "count.tsv", seqaffix("count", *call, "--group-by=phylum"))
    write(out / "list.tsv", seqaffix("list", *call, "--group-by=phylum"))
    targets = ["--group-by=phylum", "--target=Bacillota", f"--non-targets={GENES}"]
    write(out / "screen.tsv", seqaffix("screen", *call, *targets))
    seqaffix("list", *call, "-o", out / "bed/{sample}.bed")
    seqaffix("report", "-q", "-o", out / "report", *sorted(out.glob("*.tsv")))
    results = check_tree(folder / "results", read_tree(out))

    alerts, warnings = (results[name].decode().splitlines() for name in ("alerts.txt", "warnings.txt"))
    assert [alert.split()[0] for alert in alerts] == ["--fail-on", "--min-coverage"]
    assert all(f"Alert: {alert}" in run.output for alert in alerts)
    assert len([line for line in warnings if "empty.fasta of empty" in line]) == 1, "four steps gave this warning"
    assert f"Warnings: {len(warnings)}, in " in run.output

    version = seqaffix("--version").decode().split()[2]
    foot = ["Release 7", "Panel: primers.tsv", "by = record", "--three-prime=3 --mismatches=1", version]
    assert [text for text in foot if text.encode() not in results["report/report.html"]] == []
    assert bytes(folder) not in results["report/report.html"]


def test_a_file_of_many_genomes_raises_its_alert_in_every_run(engine: Engine) -> None:
    """V4 fails on one of the file's two genomes, by a mismatch at the 3' end of its forward primer."""
    folder, site = engine.folder, "GTGCCAGCAGCCGCGGTAA"
    gene = "".join((TESTDATA / "16S-reference.fasta").read_text().split(">")[1].splitlines()[1:])
    genomes = f">sound\n{gene}\n>lost\n{gene.replace(site, site[:-1] + 'C')}\n"
    fasta, host = write(folder / "genomes.fasta", genomes.encode()), write(folder / "host.fasta", b">chr1\nACGTTGCA\n")
    params: Params = {
        "samples": write_sheet(folder / "sheet.tsv", [("genomes", fasta)]),
        "primers": str(PRIMERS),
        "by": "record",
        "non_targets": str(host),  # with no target, every sample is one
        "screen_args": "--fail-on cross-reaction",
        "min_coverage": 40,
    }
    for steps in (["bed", "count", "list", "report", "screen", "screen"], []):
        run = engine.run(params)
        assert (run.ok, run.steps()) == (True, steps)
        assert "Warnings: 0, in " in run.output

    for steps in (["report"], []):
        run = engine.run({**params, "min_coverage": 90})
        assert (run.ok, run.steps()) == (False, steps)
        assert "Alert: --min-coverage 90: tripped by V4 (50" in run.output
    screened = (folder / "results/screen.tsv").read_bytes()
    assert screened == seqaffix("screen", "-q", "-p", PRIMERS, "--non-targets", host, fasta)
    counted = (line.split("\t") for line in (folder / "results/count.tsv").read_text().splitlines())
    assert {row[1]: row[6] for row in counted if row[2] == "V4"} == {"sound": "1", "lost": "0"}
