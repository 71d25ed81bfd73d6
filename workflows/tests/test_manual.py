"""The commands of docs/workflows.md work as they are written."""

import re
from pathlib import Path

from cohorts import GENES, GENOME, PRIMERS, check_results, write
from engines import SNAKEMAKE, TESTDATA, WORKFLOWS, Engine, Nextflow


def test_the_examples(engine: Engine) -> None:
    """Nextflow runs them on one CPU, with a site's config and its older parser. All other runs have the strict one."""
    folder, name = engine.folder, type(engine).__name__
    for linked in (WORKFLOWS, TESTDATA):
        (folder / linked.name).symlink_to(linked)
    write(folder / "nextflow.config", b"params.config_profile_description = 'A cluster'\nparams.max_memory = 8.GB\n")
    (script,) = re.findall(
        rf"(?s)```sh\n# Needs {name}\.\n(.*?)```", (WORKFLOWS.parent / "docs/workflows.md").read_text()
    )
    script = re.sub("(?m)^snakemake", SNAKEMAKE, script)
    run = engine.execute("bash", "-ec", script, NXF_SYNTAX_PARSER="v1", JAVA_TOOL_OPTIONS="-XX:ActiveProcessorCount=1")
    assert run.ok

    check_results(folder, [("E. coli", GENOME), ("genes", GENES)], {"primers": str(PRIMERS), "by": "record"})
    manifest = (folder / "reads/trimmed/V4/manifest.tsv").read_text().splitlines()
    assert [Path(path) for path in manifest[1].split("\t")[1:]] == sorted(folder.glob("reads/trimmed/V4/gut_R?.*"))
    assert "\tinside\n" in (folder / "reads/count.tsv").read_text()
    if isinstance(engine, Nextflow):
        assert "does not use these parameters: config_profile_description, max_memory" in run.output
        assert {call.flag("--threads") for call in run.of("count")} == {"1"}
