"""Run a student's cells under limits, and collect their answers as plain values."""

import contextlib
import json
import os
import pickle
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import IO, Any

import psutil

from lossyline.checking.questions import Function, Question
from lossyline.homework.running import values
from lossyline.homework.running.worker import OUT_OF_MEMORY

MAX_FILE_BYTES = 20_000_000
MAX_NAME = 64
MAX_PROCESSES = 32
MAX_RESTARTS = 10
IDLE_SECONDS = 30
"""How far past its CPU limit a step may go by the clock, so that a busy machine costs nothing."""
STEPS_PER_NOTEBOOK = 15
"""A whole notebook may take as long as this many steps that each reach the limit."""

ENVIRONMENT = {
    "MPLBACKEND": "Agg",
    "OMP_NUM_THREADS": "1",
    "OPENBLAS_NUM_THREADS": "1",
    "PIP_NO_INDEX": "1",
    "PYTHONHASHSEED": "0",
    "PYTHONUTF8": "1",
}
_NO_MEMORY = "too much memory"

HeldValues = Mapping[int, Mapping[str, Any]]
"""For each cell's number, the variables that keep a value whatever that cell sets them to."""


@dataclass(frozen=True)
class Limits:
    seconds: float = 10
    """Of CPU, for one statement."""
    megabytes: int = 2000


@dataclass
class Run:
    answers: dict[str, Any] = field(default_factory=dict)
    as_checked: dict[str, Any] = field(default_factory=dict)
    """What a function gave when the student checked it, if later cells changed that."""
    faults: dict[str, str] = field(default_factory=dict)
    """What stopped a cell, by its number, or a function, by its name."""
    undefined: list[str] = field(default_factory=list)
    """The names that a statement stopped at."""
    misspelt_attributes: dict[str, str] = field(default_factory=dict)
    """Each one that an object lacked, and the nearest that it has."""
    last_step: str = ""
    done: bool = False
    killed: dict[str, str] = field(default_factory=dict)
    deadline: float = 0

    @property
    def syntax_errors(self) -> dict[str, str]:
        kinds = "SyntaxError", "IndentationError", "TabError"
        return {place: fault for place, fault in self.faults.items() if fault.startswith(kinds)}


def run(
    cells: Sequence[str],
    questions: Sequence[Question],
    limits: Limits,
    python: Sequence[str] = (sys.executable,),
    checks: Mapping[int, Sequence[str]] | None = None,
    stand_ins: HeldValues | None = None,
    after: Run | None = None,
) -> Run:
    """Raises ValueError if the notebook as a whole cannot be run within the limits.

    A run `after` another shares its time, and leaves out the steps that had to be stopped in it.
    """
    killed = dict(after.killed) if after else {}
    job = {
        "cells": list(cells),
        "wanted": {q.id: list(q.inputs) if isinstance(q, Function) else None for q in questions},
        "checks": dict(checks or {}),
        "stand_ins": dict(stand_ins or {}),
        "killed": killed,
        "limits": {
            "RLIMIT_AS": limits.megabytes * 10**6,
            "RLIMIT_CPU": int(limits.seconds * STEPS_PER_NOTEBOOK) + 1,
            "RLIMIT_FSIZE": MAX_FILE_BYTES,
            "RLIMIT_CORE": 0,
        },
    }
    allowance = limits.seconds * STEPS_PER_NOTEBOOK + 5 * IDLE_SECONDS
    deadline = after.deadline if after else time.monotonic() + allowance
    for _ in range(1 + MAX_RESTARTS):
        result, cause = _attempt(job, limits, python, deadline)
        if result.done:
            return replace(result, killed=killed, deadline=deadline)
        if not result.last_step:
            raise ValueError(f"Python stopped with {cause} before it ran the notebook.")
        killed[result.last_step] = cause
    raise ValueError(
        f"Its code had to be stopped more than {MAX_RESTARTS} times, last for {cause}."
    )


def _attempt(
    job: dict[str, Any], limits: Limits, python: Sequence[str], deadline: float
) -> tuple[Run, str]:
    with (
        tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch,
        tempfile.TemporaryFile() as request,
        tempfile.TemporaryFile() as report,
    ):
        pickle.dump(job, request)
        request.seek(0)
        process = subprocess.Popen(
            [*python, "-m", "lossyline.homework.running.worker"],
            stdin=request,
            stdout=report,
            stderr=subprocess.DEVNULL,
            cwd=scratch,
            env={**os.environ, **ENVIRONMENT, "IPYTHONDIR": str(Path(scratch))},
            start_new_session=True,  # so that the instructor's Ctrl-C is not taken for a crash
        )
        try:
            cause = _watch(process, report, limits, deadline)
        finally:
            for member in _family(process):
                with contextlib.suppress(psutil.Error):
                    member.kill()
            process.wait()
        report.seek(0)
        return _read(report.read(MAX_FILE_BYTES)), cause


def _watch(
    process: subprocess.Popen[bytes], report: IO[bytes], limits: Limits, deadline: float
) -> str:
    """Wait until the process ends or breaks a limit, and say what stopped it."""
    reported, step_cpu, step_clock = 0, 0.0, time.monotonic()
    # `wait` with a timeout polls, which would leave a core idle for up to 50 ms after each run.
    waiter = threading.Thread(target=process.wait, daemon=True)
    waiter.start()
    while True:
        waiter.join(0.2)
        if not waiter.is_alive():
            return _NO_MEMORY if process.returncode == OUT_OF_MEMORY else "a crash"
        family, cpu, memory, now = _family(process), 0.0, 0, time.monotonic()
        for member in family:
            with contextlib.suppress(psutil.Error):
                cpu += sum(member.cpu_times()[:4])
                memory += member.memory_info().rss
        if (size := os.fstat(report.fileno()).st_size) != reported:
            reported, step_cpu, step_clock = size, cpu, now
        if now > deadline:
            raise ValueError("The notebook as a whole takes too long to run.")
        if memory > limits.megabytes * 10**6:
            return _NO_MEMORY
        if len(family) > MAX_PROCESSES:
            return "too many processes"
        if cpu - step_cpu > limits.seconds or now - step_clock > limits.seconds + IDLE_SECONDS:
            return "a statement that ran out of time"


def _family(process: subprocess.Popen[bytes]) -> list[psutil.Process]:
    with contextlib.suppress(psutil.Error):
        if process.poll() is None:
            head = psutil.Process(process.pid)
            return [head, *head.children(recursive=True)]
    return []


def _read(report: bytes) -> Run:
    # The student's code could have written any of this.
    result = Run()
    for line in report.splitlines():
        with contextlib.suppress(ValueError, RecursionError):
            match json.loads(line):
                case ["step", str(name), _]:
                    result.last_step = name
                case ["fault", str(name), str(fault)]:
                    result.faults[name] = fault[:400].encode(errors="replace").decode()
                case ["answer", str(name), value]:
                    result.answers[name] = values.decode(value)
                case ["checked", str(name), value]:
                    result.as_checked[name] = values.decode(value)
                case ["undefined", str(name), _] if _is_name(name):
                    result.undefined.append(name)
                case ["misspelt", str(name), str(meant)] if _is_name(name) and _is_name(meant):
                    result.misspelt_attributes[name] = meant
                case ["done", _, _]:
                    result.done = True
    return result


def _is_name(text: str) -> bool:
    return text.isidentifier() and len(text) <= MAX_NAME
