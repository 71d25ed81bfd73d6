"""Reads the sample sheet and cuts it into batches, as nextflow/lib/sheet.nf does."""

import hashlib
import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import jsonschema
import yaml
from snakemake.exceptions import WorkflowError

MAX_FAULTS_SHOWN = 20
MAX_NAME_BYTES = 200  # leaves room for a draft's ending in a file name of 255


class Row(NamedTuple):
    number: int
    sample: str
    path: str


def read_sheet(sheet: Path) -> list[Row]:
    """Return the rows, numbered as an editor numbers lines."""
    if not sheet.is_file():
        raise WorkflowError(f"samples: cannot read {sheet}")
    text = sheet.read_text(encoding="utf-8-sig", errors="replace")
    header, *lines = ([cell.strip() for cell in line.split("\t")] for line in text.split("\n"))
    if header.count("sample") != 1 or header.count("path") != 1:
        raise WorkflowError(f"{sheet}: row 1: the header needs the columns sample and path, once each, parted by a tab")
    rows = []
    for number, cells in enumerate(lines, start=2):
        if any(cells[len(header) :]):
            raise WorkflowError(f"{sheet}: row {number}: more cells than the header has; give each file its own row")
        if any(cells):
            named = dict(zip(header, cells, strict=False))
            rows.append(Row(number, named.get("sample", ""), named.get("path", "")))
    if not rows:
        raise WorkflowError(f"{sheet}: no samples below the header")
    return rows


def check_sheet(sheet: Path, rows: list[Row], schema: str) -> None:
    """Refuse a sheet with faults, naming many at once so that one edit mends them."""
    faults = [f"{sheet}: row {row.number}: {fault}" for row, fault in find_faults(sheet, rows, schema)]
    if len(faults) > MAX_FAULTS_SHOWN:
        faults[MAX_FAULTS_SHOWN:] = [f"and {len(faults) - MAX_FAULTS_SHOWN} more"]
    if faults:
        raise WorkflowError("\n".join(faults))


def find_faults(sheet: Path, rows: list[Row], schema: str) -> Iterator[tuple[Row, str]]:
    validator = jsonschema.Draft202012Validator(yaml.safe_load(Path(schema).read_text()))
    first_by_name: dict[str, Row] = {}
    first_by_file: dict[tuple[str, Path], Row] = {}
    for row in rows:
        if error := next(validator.iter_errors(row._asdict()), None):
            yield row, error.schema["errorMessage"]
        elif len(bed_name(row.sample).encode()) > MAX_NAME_BYTES:
            yield row, "the name is too long for a file's name"
        elif not (path := sheet.parent / row.path).is_file():
            yield row, f"{row.path} is not a file; a relative path starts at the sheet's folder"
        elif (first := first_by_name.setdefault(row.sample.lower(), row)).sample != row.sample:
            yield row, f"the name differs only in case from that in row {first.number}; rename one of them"
        elif (first := first_by_file.setdefault((row.sample, path.resolve()), row)) != row:
            yield row, f"the sample has this file already, in row {first.number}"


def group_samples(sheet: Path, rows: list[Row]) -> dict[str, list[str]]:
    """Return each sample's files, with samples in the order of their first rows."""
    folder = sheet.absolute().parent
    samples: dict[str, list[str]] = {}
    for row in rows:
        samples.setdefault(row.sample, []).append(str(folder / row.path))
    return samples


def form_batches(names: list[str], size: int) -> dict[str, list[str]]:
    """Cut names into runs of at most size, each known by the hash of its first.

    A run that is too long is cut before the name with the least hash. Cuts thus
    belong to names and not to row numbers, so a new row does not shift every later
    batch. The price is that batches are half full on average.
    """
    hashes = [hashlib.md5(name.encode(), usedforsecurity=False).hexdigest()[:16] for name in names]

    def cut(start: int, end: int) -> Iterator[tuple[str, list[str]]]:
        if end - start <= size:
            yield hashes[start], names[start:end]
        else:
            at = min(range(start + 1, end), key=hashes.__getitem__)
            yield from cut(start, at)
            yield from cut(at, end)

    return dict(cut(0, len(names)))


def bed_name(sample: str) -> str:
    """Name a sample's BED file. Viral isolates often have slashes in their names."""
    return re.sub("[%/]", lambda sign: f"%{ord(sign[0]):X}", sample) + ".bed"
