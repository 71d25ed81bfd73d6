"""Turns the config and the sheet into what the rules of the Snakefile ask for."""

import re
import shlex
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Any

from snakemake.exceptions import WorkflowError
from snakemake.iocontainers import Wildcards

# The Snakefile includes these, which unlike an import works from a remote module too.
if TYPE_CHECKING:
    from common import PATTERN_FLAGS
    from sheet import bed_name, check_sheet, form_batches, group_samples, read_sheet

# These would make results depend on the batches, or break the joining of tables.
RESERVED_FLAG = re.compile(r"-[fo].*|--(by|alphabet|sample|files-from|format|output|no-header)(=.*)?")


def declarable(path: str) -> bool:
    """Tell whether a path is safe as a rule's input.

    Snakemake takes braces for a wildcard, and its SLURM executor puts a job's
    inputs through a shell, inside double quotes.
    """
    return path.isprintable() and set(path).isdisjoint("{'\"`$\\")


class Plan:
    """The batches of one run. Methods that take wildcards describe the batch that those name."""

    def __init__(self, config: dict[str, Any]) -> None:
        self.config = config
        self.patterns: dict[str, str] = {
            name: config[name] for name in ("primers", "reference", "prefixes", "suffixes") if name in config
        }
        self.tables = ["count", "list", "screen"] if "primers" in config else ["count", "list"]
        self.sheet = Path(config["samples"])
        self.rows = read_sheet(self.sheet)
        self.samples = group_samples(self.sheet, self.rows)
        self.batches = form_batches(list(self.samples), config["batch_size"])

    def check(self, row_schema: str) -> None:
        """Refuse what the config's schema cannot, and a faulty sheet."""
        if list(self.patterns) not in (["primers"], ["primers", "reference"], ["prefixes", "suffixes"]):
            raise WorkflowError("give primers, with a reference if they need one, or else prefixes and suffixes")
        if "primers" in self.patterns and self.config["alphabet"] != "dna":
            raise WorkflowError("alphabet: primers are dna; give prefixes and suffixes instead")
        for name, path in self.patterns.items():
            if not Path(path).is_file():
                raise WorkflowError(f"{name}: cannot read {path}")
        for name in ("args", "count_args", "list_args", "screen_args"):
            if word := next(filter(RESERVED_FLAG.fullmatch, self.config[name].split()), None):
                raise WorkflowError(f"{name}: the pipeline sets {word} itself; by and alphabet are parameters")
        check_sheet(self.sheet, self.rows, row_schema)

    def flags(self, command: str) -> Callable[[Wildcards], list[str]]:
        """Return a command's flags, in a function so that no brace in them is taken for a wildcard."""
        patterns = [f"{PATTERN_FLAGS[name]}={path}" for name, path in self.patterns.items()]
        # Unless told, seqaffix takes the alphabet and the scope from a batch's first file.
        alphabet = [] if "primers" in self.patterns else ["--alphabet", self.config["alphabet"]]
        given = self.config["args"].split() + self.config[f"{command}_args"].split()
        return lambda wildcards: [*patterns, *alphabet, "--by", self.config["by"], *given]

    def members(self, wildcards: Wildcards) -> dict[str, list[str]]:
        """Return the files of each sample."""
        return {name: self.samples[name] for name in self.batches[wildcards["batch"]]}

    def paths(self, wildcards: Wildcards) -> list[str]:
        """Return all the files that a search reads."""
        return [*self.patterns.values(), *(path for paths in self.members(wildcards).values() for path in paths)]

    def inputs(self, wildcards: Wildcards) -> list[str]:
        """Return the paths that can be declared. A change in another redoes the batch through its stamp."""
        return list(filter(declarable, self.paths(wildcards)))

    def files(self, wildcards: Wildcards) -> list[str]:
        """Return the cells of the --files-from list."""
        return [cell for name, paths in self.members(wildcards).items() for path in paths for cell in (path, name)]

    def stamps(self, wildcards: Wildcards) -> list[tuple[int, int]]:
        """Return a param that redoes the batch when a file gives way to an older one, as tar or rsync leave it."""
        stats = (Path(path).stat() for path in self.paths(wildcards))
        return [(stat.st_size, int(stat.st_mtime)) for stat in stats]

    def bed_calls(self, wildcards: Wildcards) -> str:
        """Return a line of shell for each sample: the word bed, a file to write and those to read."""
        return "\n".join(shlex.join(["bed", bed_name(name), *paths]) for name, paths in self.members(wildcards).items())
