"""Asks seqaffix for the plan of a run, and turns that into what the rules of the Snakefile take."""

import hashlib
import json
import re
import shlex
import shutil
import subprocess
from pathlib import Path
from typing import TYPE_CHECKING, Any

from snakemake.exceptions import WorkflowError

# Snakemake has the first module only from 9.18, so the annotations that use these are quoted.
if TYPE_CHECKING:
    from snakemake.iocontainers import Wildcards
    from snakemake.workflow import Workflow

URL = re.compile(r"[A-Za-z][A-Za-z0-9+.-]*://")


def declarable(path: str) -> bool:
    """Tell whether a path is safe as a rule's input.

    Snakemake takes braces for a wildcard, and its SLURM executor puts a job's
    inputs through a shell, inside double quotes.
    """
    return path.isprintable() and set(path).isdisjoint("{'\"`$\\")


def launcher(config: dict[str, Any], workflow: "Workflow") -> list[str]:
    """Return the words that start a program where the jobs will find seqaffix."""
    deployment = workflow.deployment_settings
    methods = {method.name for method in deployment.deployment_method}
    if "APPTAINER" in methods and config.get("container"):
        runtime = "apptainer" if shutil.which("apptainer") else "singularity"
        return [runtime, "exec", *shlex.split(deployment.apptainer_args or ""), config["container"]]
    # An environment that a YAML file describes does not exist yet.
    if "CONDA" in methods and config.get("conda") and not Path(config["conda"]).is_file():
        naming = "--prefix" if Path(config["conda"]).is_dir() else "--name"
        return ["conda", "run", "--no-capture-output", naming, config["conda"]]
    return []


def load_plan(config: dict[str, Any], workflow: "Workflow") -> bytes:
    """Return the JSON that `seqaffix workflow plan` makes of the config.

    Every cluster job reads the Snakefile anew, and must not look at every sample's
    files. So it gets the plan that the main process saved for this config and sheet.
    """
    settings = json.dumps(config, sort_keys=True, default=str).encode()
    sheet = Path(str(config.get("samples")))
    key = hashlib.sha256(settings + (sheet.read_bytes() if sheet.is_file() else b"")).hexdigest()
    saved = Path(".snakemake/seqaffix") / f"{key}.json"
    if not workflow.is_main_process and saved.exists():
        return saved.read_bytes()
    command = [*launcher(config, workflow), "seqaffix", "workflow", "plan", f"--folder={Path.cwd()}"]
    if not shutil.which(command[0]):
        raise WorkflowError(f"{command[0]} is not on PATH; install it, or see the parameters container and conda")
    done = subprocess.run(command, input=settings, capture_output=True, check=False)
    if done.returncode:
        raise WorkflowError(done.stderr.decode(errors="replace"))
    if workflow.is_main_process:
        saved.parent.mkdir(parents=True, exist_ok=True)
        saved.with_suffix(".draft").write_bytes(done.stdout)
        saved.with_suffix(".draft").replace(saved)
    return done.stdout


class Plan:
    """The jobs of one run. A method that takes wildcards describes the job that those name."""

    def __init__(self, config: dict[str, Any], workflow: "Workflow") -> None:
        plan = json.loads(load_plan(config, workflow))
        if plan["unused"]:
            raise WorkflowError(f"the pipeline has no such parameters: {', '.join(plan['unused'])}")
        self.out = str(config.get("outdir") or "results").rstrip("/")
        if set(self.out) & set("{}"):
            raise WorkflowError("outdir: Snakemake would take its braces for a wildcard")
        self.storage = workflow.storage_registry
        self.groups: str = plan["groups"]
        self.groups_file = f"{self.out}/batches/groups.csv"
        self.results = {result["name"]: result for result in plan["results"]}
        self.batches = {batch["id"]: batch for batch in plan["batches"]}
        self.calls = {(call["step"], batch["id"]): call for batch in plan["batches"] for call in batch["calls"]}
        self.report = plan["report"]

    def folder(self, step: str, batch: str) -> str:
        return f"{self.out}/batches/{step}/{batch}"

    def folders(self, step: str = "") -> list[str]:
        """Return the folders of one step's jobs, or of all, in the sheet's order."""
        return [self.folder(*job) for job in self.calls if step in ("", job[0])]

    def job(self, wildcards: "Wildcards") -> tuple[dict[str, Any], list[str]]:
        """Return a job's call, and the files or URLs of its samples. The report's job has no wildcards."""
        if not wildcards:
            return self.report, []
        return self.calls[wildcards["step"], wildcards["batch"]], self.batches[wildcards["batch"]]["paths"]

    def places(self, wildcards: "Wildcards") -> list[str]:
        """Return all the user's files and URLs that a job reads."""
        call, sequences = self.job(wildcards)
        return [*(file["path"] for file in call["reads"]), *sequences]

    def local(self, place: str) -> str:
        """Return the path at which a job finds a file or a URL."""
        if not URL.match(place):
            return place
        if not declarable(place):
            raise WorkflowError(f"{place}: percent-encode the braces, quotes, backslashes and $ in a URL")
        if "?" in place:
            raise WorkflowError(f"{place}: Snakemake stores URLs that differ after ? as one file; download it first")
        # Without keep_local, Snakemake 8 deletes a download that later jobs still need.
        download: str = self.storage(place, keep_local=True)
        return download

    def inputs(self, wildcards: "Wildcards") -> list[str]:
        """Return the paths that can be declared. A change in another redoes the job through its stamp."""
        paths = [self.local(place) for place in self.places(wildcards) if declarable(place) or URL.match(place)]
        return [*paths, self.groups_file] if self.job(wildcards)[0]["grouped"] else paths

    def stamps(self, wildcards: "Wildcards") -> list[tuple[int, int]]:
        """Return a param that redoes the job when a file gives way to an older one, as tar or rsync leave it."""
        stats = (Path(place).stat() for place in self.places(wildcards) if not URL.match(place))
        return [(stat.st_size, int(stat.st_mtime)) for stat in stats]

    def args(self, wildcards: "Wildcards") -> list[str]:
        """Return a job's command and flags."""
        call, sequences = self.job(wildcards)
        folder = self.folder(**wildcards) if wildcards else ""
        args = [*call["args"], *(f"{file['flag']}={self.local(file['path'])}" for file in call["reads"])]
        args += [f"{file['flag']}={folder}/{file['path']}" for file in call["writes"]]
        args += [f"--metadata={self.groups_file}"] if call["grouped"] else []
        return [*args, f"--files-from={folder}/files.tsv"] if sequences else args

    def files(self, wildcards: "Wildcards") -> list[str]:
        """Return the lines of the list for --files-from."""
        batch = self.batches[wildcards["batch"]]
        rows = zip(map(self.local, batch["paths"]), batch["names"], strict=True)
        return ["path\tsample", *(f"{path}\t{name}" for path, name in rows)]

    def parts(self, wildcards: "Wildcards") -> list[str]:
        """Return the folders from which a result is joined. Any job may have warnings and alerts."""
        if result := self.results.get(wildcards["result"]):
            return self.folders(result["step"])
        return [*self.folders(), f"{self.out}/batches/report"]

    def join_args(self, wildcards: "Wildcards") -> list[str]:
        return [f"--published={Path(self.out).absolute()}", *self.results.get(wildcards["result"], {}).get("args", [])]
