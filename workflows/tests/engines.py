"""One way to run either engine, and to see what it asked of seqaffix."""

import json
import os
import shutil
import subprocess
from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

TESTS = Path(__file__).parent
WORKFLOWS = TESTS.parent
TESTDATA = WORKFLOWS.parent / "testdata"
SNAKEFILE = WORKFLOWS / "snakemake/workflow/Snakefile"
SNAKEMAKE = os.environ.get("SNAKEMAKE", "snakemake")

Params = Mapping[str, str | int]


@dataclass
class Call:
    """One call of seqaffix by a job."""

    slurm_memory: str  # empty outside SLURM
    words: list[str]
    samples: list[str]  # in its list for --files-from

    def flag(self, name: str) -> str:
        return self.words[self.words.index(name) + 1]

    @property
    def step(self) -> str:
        return "bed" if any(word.endswith("{sample}.bed") for word in self.words) else self.words[0]


@dataclass
class Run:
    ok: bool
    output: str
    calls: list[Call]

    def of(self, step: str) -> list[Call]:
        return [call for call in self.calls if call.step == step]

    def beds(self) -> list[str]:
        """Return the samples whose BED files were written."""
        return sorted(sample for call in self.of("bed") for sample in call.samples)

    def steps(self) -> list[str]:
        """Return the steps that ran, but for the planning and joining."""
        return sorted(call.step for call in self.calls if call.step != "workflow")


@dataclass
class Engine(ABC):
    folder: Path
    profile: str

    def execute(self, *command: str | Path, **variables: str) -> Run:
        """Run a command in the folder, with the spy ahead of seqaffix on PATH."""
        log = self.folder / "calls.log"
        log.write_text("")
        environment = os.environ | {"NXF_OFFLINE": "true", "NXF_ANSI_LOG": "false"} | variables
        environment["SPY_LOG"], environment["SPY_ON"] = str(log), str(shutil.which("seqaffix"))
        environment["PATH"] = f"{TESTS / 'spy'}{os.pathsep}{environment['PATH']}"
        done = subprocess.run(command, cwd=self.folder, env=environment, capture_output=True, text=True, timeout=900)
        lines = (line.split("\t") for line in log.read_text().split("\n")[:-1])
        calls = [Call(memory, words, names.split("\x1f")[1:-1]) for memory, names, *words in lines]
        calls = [call for call in calls if call.words != ["--version"]]
        print(done.stdout, done.stderr)  # pytest shows it if the test fails
        return Run(done.returncode == 0, done.stdout + done.stderr, calls)

    def params_file(self, params: Params) -> Path:
        path = self.folder / "params.json"
        path.write_text(json.dumps(params, ensure_ascii=False))
        return path

    @abstractmethod
    def run(self, params: Params, runtime: str = "") -> Run:
        """Run the pipeline, keeping what earlier runs in the folder have done. runtime is one more profile."""

    @abstractmethod
    def logs(self) -> list[str]:
        """Return what each job wrote to standard error."""


class Snakemake(Engine):
    def run(self, params: Params, runtime: str = "") -> Run:
        command: list[str | Path] = [SNAKEMAKE, "--snakefile", SNAKEFILE, "--configfile", self.params_file(params)]
        command += ["--profile", WORKFLOWS / "snakemake/profiles" / self.profile]
        if runtime:
            command += ["--workflow-profile", WORKFLOWS / "snakemake/profiles" / runtime]
        if self.profile == "slurm":  # the test cluster keeps no accounts, and its jobs take seconds
            command += ["--slurm-status-command=squeue", "--slurm-init-seconds-before-status-checks=2"]
            command += ["--seconds-between-status-checks=2"]
        return self.execute(*command)

    def logs(self) -> list[str]:
        return [path.read_text() for path in self.folder.glob("results/logs/**/*.log")]


class Nextflow(Engine):
    def nextflow(self, *words: str | Path) -> Run:
        return self.execute("nextflow", *words, NXF_SYNTAX_PARSER="v2")

    def run(self, params: Params, runtime: str = "") -> Run:
        flags = [f"--{name}={value}" for name, value in params.items()]
        profiles = f"{self.profile},{runtime}" if runtime else self.profile
        return self.nextflow("run", WORKFLOWS / "nextflow", "-profile", profiles, "-resume", *flags)

    def logs(self) -> list[str]:
        return [path.read_text() for path in self.folder.glob("work/*/*/.command.err")]
