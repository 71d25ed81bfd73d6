"""Mates, groups, pools, libraries and remote files give the bytes of direct calls."""

import gzip
from pathlib import Path

from cohorts import GENES, PRIMERS, READS, SCREENS_RULE, append_rows, check_tree, read_tree, seqaffix, write
from engines import TESTDATA, Engine, Params

GUT, SKIN = ([TESTDATA / f"pairs/{name}_R{mate}.fastq.gz" for mate in (1, 2)] for name in ("gut", "skin"))


def test_mates_and_single_reads_with_groups_and_repairs(engine_anywhere: Engine, server: str) -> None:
    folder = engine_anywhere.folder
    # Only the first sample's date tells that days come first, and it is in another batch than the last's.
    sheet = f'''sample,fastq_1,fastq_2,lane,Body site,taken
"two, ""lanes""",{server}/pairs/gut_R1.fastq.gz,{server}/pairs/gut_R2.fastq.gz,1,"gut, é",25/03/2024
skin,{SKIN[0]},{SKIN[1]},1,,
"two, ""lanes""",{SKIN[0]},{SKIN[1]},2,,25/03/2024
single,{READS},,1,soil,03/04/2024
'''
    params: Params = {
        "samples": str(write(folder / "sheet.csv", sheet.encode())),
        "primers": str(PRIMERS),
        "group_by": "body_site, taken:month",
        "args": "--skip-unpaired",
        "pair_args": "--join=false",
        "repairs": "true",
        "report_args": "--properties",
    }
    assert engine_anywhere.run(params).ok

    groups = 'sample\tBody site\ttaken\n"two, ""lanes"""\tgut, é\t2024-03-25\nskin\t\t\nsingle\tsoil\t2024-04-03\n'
    grouping = [
        f"--metadata={write(folder / 'm.tsv', groups.encode())}",
        "--group-by=body_site",
        "--group-by=taken:month",
    ]
    out, stats = folder / "direct", folder / "stats.tsv"
    for name, files in {'two, "lanes"': GUT + SKIN, "skin": SKIN, "single": [READS]}.items():
        call: list[str | Path] = ["-q", "-p", PRIMERS, "--by=sample", "--sample", name, *files]
        call += ["--paired", "--join=false"] if len(files) > 1 else []
        for command in ("screen", "list", "count"):
            append_rows(out / f"{command}.tsv", seqaffix(command, *call, *grouping, "--stats", stats))
        append_rows(out / "stats.tsv", stats.read_bytes())
        write(out / f"bed/{name}.bed", seqaffix("list", "-fbed", *call))
    seqaffix("report", "-q", "-p", PRIMERS, "--properties", "-o", out / "report", *sorted(out.glob("*.tsv")))
    results = check_tree(folder / "results", read_tree(out))
    assert b"\tsoil\t2024-04\n" in results["count.tsv"]
    assert {"report/screen_groups.tsv", "report/screen_repairs.tsv"} < set(results)


def test_records_grouped_by_remote_metadata(engine: Engine, server: str) -> None:
    folder, genes = engine.folder, write(engine.folder / "genes.fa.gz", gzip.compress(GENES.read_bytes()))
    marine = TESTDATA / "marine.fasta.gz"
    params: Params = {
        "samples": str(write(folder / "sheet.csv", f"path,sample\n{marine},marine\nfile://{genes},genes\n".encode())),
        "primers": f"{server}/primers.tsv",
        "by": "record",
        "metadata": f"{server}/marine.tsv",
        "metadata_key": "accession",
        "group_by": "clade",
        "stats": "true",
        "repairs": "true",
    }
    assert engine.run(params).ok

    out = folder / "direct"
    call: list[str | Path] = ["-q", "-p", PRIMERS, *SCREENS_RULE.split()]
    seqaffix("list", *call, marine, genes, "-o", out / "bed/{sample}.bed")
    call += ["--metadata", TESTDATA / "marine.tsv", "--group-by=clade"]
    for command in ("screen", "list", "count"):
        seqaffix(command, *call, "--stats", out / "stats.tsv", "-o", out / f"{command}.tsv", marine, genes)
    seqaffix("report", "-q", "-p", PRIMERS, "-o", out / "report", *sorted(out.glob("*.tsv")))
    assert b"\tspike-in\t" in check_tree(folder / "results", read_tree(out))["report/screen_repairs.tsv"]
    assert engine.run(params).steps() == [], "nothing changed, here or on the server"


def test_pools_are_sorted_by_their_tags_and_trimmed(engine: Engine) -> None:
    """Both pools use the same two tags, each for samples of its own."""
    folder, out, tags = engine.folder, engine.folder / "direct", ("ACGTACGT", "TTGCAGTC")
    primers = write(folder / "v4.tsv", b"".join(PRIMERS.read_bytes().splitlines(keepends=True)[:2]))
    products = seqaffix("list", "-q", "-ffasta", "-p", primers, GENES).decode().split(">")[1:]
    sheet = "sample,fastq_1,tag_file\n"
    for pool, some in (("one", products[:5]), ("two", products[5:])):
        reads = [tags[i % 2] + "".join(product.splitlines()[1:]) for i, product in enumerate(some)]
        tagged = "".join(f"@r{i}\n{read}\n+\n{'I' * len(read)}\n" for i, read in enumerate(reads))
        fastq = write(folder / f"{pool}.fastq", tagged.encode())
        table = f"sample\tforward_tag\n{pool}/a\t{tags[0]}\n{pool} b\t{tags[1]}\n"
        call: list[str | Path] = ["-q", "-p", primers, "--tags", write(folder / f"{pool}.tsv", table.encode())]
        call += ["--sample", pool, fastq]
        sheet += f"{pool},{pool}.fastq,{pool}.tsv\n"
        append_rows(out / "count.tsv", seqaffix("count", *call, "--stats", folder / "stats.tsv"))
        append_rows(out / "stats.tsv", (folder / "stats.tsv").read_bytes())
        append_rows(out / "list.tsv", seqaffix("list", *call))
        seqaffix("list", *call, "-o", out / "bed/{sample}.bed")
        seqaffix("trim", *call, "-o", folder / pool)
        trimmed = read_tree(folder / pool)
        manifest = trimmed.pop("manifest.tsv").replace(bytes(folder / pool), bytes(folder / "results/trimmed"))
        append_rows(out / "trimmed/manifest.tsv", manifest)
        for name, content in trimmed.items():
            assert gzip.decompress(content)
            write(out / "trimmed" / name, content)
    seqaffix("report", "-q", "-o", out / "report", *sorted(out.glob("*.tsv")))

    params = {"samples": str(write(folder / "pools.csv", sheet.encode())), "primers": str(primers), "trim": "true"}
    assert engine.run(params).ok
    rows = check_tree(folder / "results", read_tree(out))["trimmed/manifest.tsv"].decode().splitlines()[1:]
    assert [Path(row.split("\t")[1]).is_file() for row in rows] == [True] * 4


def test_a_library_over_batches(engine: Engine) -> None:
    folder, library = engine.folder, TESTDATA / "crispr/guides.csv"
    params: Params = {
        "samples": str(TESTDATA.parent / "workflows/example/crispr.csv"),
        "library": str(library),
        "quant_args": "--library-mismatches 1",
        "batch_size": 1,
    }
    run = engine.run(params)
    assert run.ok
    assert run.steps() == ["quant", "quant", "report"]

    out = folder / "direct"
    call: list[str | Path] = ["-q", "--library", library, "--library-mismatches=1", "--stats", folder / "stats.tsv"]
    write(out / "quant.tsv", seqaffix("quant", "-fmatrix", *call, *sorted(TESTDATA.glob("crispr/day*"))))
    write(out / "stats.tsv", (folder / "stats.tsv").read_bytes())
    seqaffix("report", "-q", "-o", out / "report", out / "quant.tsv", out / "stats.tsv")
    check_tree(folder / "results", read_tree(out))
