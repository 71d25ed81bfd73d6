"""How the rules of commands.smk turn their inputs and params into a call. Nothing here reads the config."""

import functools
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from snakemake.exceptions import WorkflowError

# Snakemake has this module only from 9.18, so the annotations that use it are quoted.
if TYPE_CHECKING:
    from snakemake.iocontainers import InputFiles, OutputFiles, Wildcards

    workflow: Any = None  # Snakemake sets it for every file that it includes

FILE_FLAGS = {
    "primers": "--primers",
    "reference": "--reference",
    "prefixes": "--prefix-file",
    "suffixes": "--suffix-file",
    "motifs": "--motif-file",
    "library": "--library",
    "metadata": "--metadata",
    "tags": "--tags",
    "targets": "--targets",
    "non_targets": "--non-targets",
}

# Every rule's shell starts so, and then has its first output in $result, and the words of params.args in "$@".
# If params.args is one string and no list, its repr starts with a quote. xargs then splits it at spaces outside quotes
# and expands nothing, so that a motif such as <M-x(2)-[ST] stays text.
PRELUDE = r"""
exec 2> {log:q}
set -- {output:q}; result=$1
set -- {params.args:q}
case {params.args!r:q} in [\'\"]*)
    escaped=$(xargs bash -c 'for word; do printf "%q " "$word"; done' bash <<< "$*")
    eval "set -- $escaped"
esac
"""


def call(command: str, flags: str = "", stdin: str = "") -> str:
    """Return a rule's shell. stdin is the arguments of a printf that writes the list for --files-from."""
    program = f"printf {stdin} | seqaffix {command} --files-from -" if stdin else f"seqaffix {command}"
    return f'{PRELUDE}{program} {{params.patterns:q}} {flags} --output "$result" "$@"'


def search(command: str) -> str:
    """Return the shell of a rule that reads sequences."""
    return call(
        command, "--threads {threads} --max-memory {resources.mem_mb}M", r"'%s\t%s\n' path sample {params.files:q}"
    )


def pattern_flags(wildcards: "Wildcards", input: "InputFiles", output: "OutputFiles") -> list[str]:
    """Return the flags for the inputs that FILE_FLAGS names, and for the output stats."""
    refuse_unread_params()
    if output.get("stats") == output[0]:
        raise WorkflowError("seqaffix writes its result to the first output, so put stats after that")
    flags = [f"{flag}={path}" for name, flag in FILE_FLAGS.items() for path in named(input, name)]
    return flags + [f"--stats={path}" for path in named(output, "stats")]


def one_sample(wildcards: "Wildcards", input: "InputFiles") -> list[str]:
    """Return the quoted cells of a --files-from list that puts input.sequences in the sample of the wildcard."""
    sequences = named(input, "sequences")
    for path in other_inputs(input):
        if path not in sequences:
            raise WorkflowError(f"seqaffix would not read {path}; name it one of sequences, {', '.join(FILE_FLAGS)}")
    cells = [cell for path in sequences for cell in (path, wildcards.get("sample", ""))]
    return ['"' + cell.replace('"', '""') + '"' for cell in cells]


def report_tables(wildcards: "Wildcards", input: "InputFiles") -> list[str]:
    """Return the tables of `seqaffix report`, which may have any name or none."""
    return other_inputs(input)


def other_inputs(input: "InputFiles") -> list[str]:
    """Return the inputs that have no flag, less those under `after`, which a job only waits for."""
    placed = {path for name in [*FILE_FLAGS, "after"] for path in named(input, name)}
    return [path for path in input if path not in placed]


def primer_files(wildcards: "Wildcards", input: "InputFiles", output: "OutputFiles") -> list[str]:
    """Return the arguments of `seqaffix primers`, to which any input with no flag is a primer file."""
    return pattern_flags(wildcards, input, output) + other_inputs(input)


@functools.cache
def refuse_unread_params() -> None:
    """Stop if a rule made from one of ours has a param, such as `extra`, that its shell would pass over."""
    for each in workflow.rules:
        if (each.shellcmd or "").startswith(PRELUDE):
            read = [name for name, _ in each.params.items() if f"{{params.{name}:" in each.shellcmd]
            if len(read) < len(each.params):
                raise WorkflowError(f"rule {each.name} reads only the params {', '.join(read)}; put flags in args")


def named(files: "InputFiles | OutputFiles", name: str) -> list[str]:
    """Return the paths under one name, however many there are."""
    paths = files.get(name, [])
    return [paths] if isinstance(paths, str) else list(paths)


def doubling(first: int) -> Callable[["Wildcards", int], int]:
    """Return a resource that doubles with each attempt."""
    return lambda wildcards, attempt: first << (attempt - 1)


def report_memory(wildcards: "Wildcards", input: "InputFiles", attempt: int) -> int:
    """A report holds its cohort in memory, so its need grows with its tables."""
    return (1000 + int(2 * input.size_mb)) << (attempt - 1)
