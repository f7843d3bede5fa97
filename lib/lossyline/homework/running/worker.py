"""The process that runs a student's code. It is told no right answer, and reports only values.

It takes its job on standard input and writes JSON lines to standard output. Each top-level
statement is a step of its own, so that a fault costs only what depends on it. It announces a step
before it starts, and supervisor.py starts it again without any step that had to be killed.
"""

import ast
import contextlib
import copy
import inspect
import json
import os
import pickle
import re
import sys
from collections.abc import Callable
from functools import partial
from types import ModuleType
from typing import Any, TextIO

from lossyline.checking.questions import describe_error
from lossyline.checking.traps import explain
from lossyline.homework.running import values

OUT_OF_MEMORY = 86
_LONGEST_QUOTE = 60
_IGNORED_MAGICS = ("pip", "conda", "mamba", "uv", "matplotlib")
# Each would run its whole cell as one statement.
_WRAPPING_MAGICS = re.compile(r"\A(?:\s*%%(?:time|capture|prun)\b.*)+")
_USES_IPYTHON = re.compile(r"IPython|ipython|ipywidgets|display")


class Worker:
    def __init__(self, job: dict[str, Any], report: TextIO) -> None:
        self.cells: list[str] = job["cells"]
        self.wanted: dict[str, list[tuple[Any, ...]] | None] = job["wanted"]
        self.checks: dict[int, list[str]] = job["checks"]
        self.stand_ins: dict[int, dict[str, Any]] = job["stand_ins"]
        self.killed: dict[str, str] = job["killed"]
        self.report = report
        self.variables, self.to_python = _namespace(self.cells)
        self.set_by: dict[str, int] = {}
        self.lacking: set[str | None] = set()
        self.as_checked: dict[str, Any] = {}
        self.loop: Any = None

    def say(self, *message: Any) -> None:
        print(json.dumps(message), file=self.report, flush=True)

    def run(self) -> None:
        lacked = {number: self.run_cell(number) for number in range(len(self.cells))}
        # A cell that stands above what it needs gets another turn, once that exists.
        for _ in self.cells:
            for number, names in lacked.items():
                if names & self.variables.keys():
                    lacked[number] = self.run_cell(number)
        for name in self.wanted:
            if fault := self.step(self.call_of(name), partial(self.hand_in, name)):
                self.say("fault", name, fault)
        self.say("done", "", "")

    def run_cell(self, number: int) -> set[str | None]:
        """Run a cell, and return the names that it used and did not find."""
        self.lacking = set()
        before = {name: self.variables.get(name) for name in self.wanted}
        statements: list[ast.stmt] = []
        lines: list[str] = []

        def parse() -> None:
            source = self.to_python(_WRAPPING_MAGICS.sub("", self.cells[number]))
            lines.extend(re.split(r"\r\n?|\n", source))
            statements.extend(ast.parse(source).body)

        faults = [self.step(f"{number}", parse)]
        held = self.stand_ins.get(number, {})
        self.variables.update(held)
        for place, statement in enumerate(statements):
            fault = self.step(f"{number}.{place}", partial(self.execute, statement))
            faults.append(fault and _at_line(fault, lines[statement.lineno - 1]))
            self.variables.update(held)
        self.say("fault", f"{number}", next(filter(None, faults), ""))
        for name, earlier in before.items():
            if self.set_by.get(name, 0) > number:
                # On its second turn, an old attempt must not replace the answer below it.
                self.variables[name] = earlier
            elif self.variables.get(name) is not earlier:
                self.set_by[name] = number
                self.as_checked.pop(name, None)
        lacking = self.lacking - set(self.variables)
        # A later cell may reuse a name that a function needs, long after it was seen to work.
        for name, inputs in self.wanted.items():
            is_due = self.set_by.get(name) == number or name in self.checks.get(number, [])
            if inputs is not None and is_due:
                self.step(self.call_of(name), partial(self.try_out, name))
        return lacking

    def execute(self, statement: ast.stmt) -> None:
        module = ast.Module([statement], [])
        code = compile(module, "<cell>", "exec", ast.PyCF_ALLOW_TOP_LEVEL_AWAIT)
        outcome = eval(code, self.variables)
        if code.co_flags & inspect.CO_COROUTINE:
            import asyncio

            self.loop = self.loop or asyncio.new_event_loop()
            self.loop.run_until_complete(outcome)

    def call_of(self, name: str) -> str:
        """The step that calls one definition of a function, so an endless one is stopped once."""
        return f"{name}@{self.set_by.get(name)}"

    def answer(self, name: str) -> Any:
        answer, inputs = self.variables.get(name), self.wanted[name]
        if inputs is not None and answer is not None:
            trials = copy.deepcopy(inputs)
            answer = [answer(*trial) for trial in trials] if callable(answer) else "no function"
        return values.encode(answer)

    def try_out(self, name: str) -> None:
        self.as_checked[name] = self.answer(name)

    def hand_in(self, name: str) -> None:
        answer = None
        try:
            answer = self.answer(name)
            self.say("answer", name, answer)
        finally:
            if self.as_checked.get(name, answer) != answer:
                self.say("checked", name, self.as_checked[name])

    def step(self, name: str, action: Callable[[], None]) -> str:
        """Do one step, and return what went wrong with it, if anything."""
        if name in self.killed:
            return self.killed[name]
        self.say("step", name, "")
        try:
            action()
        except MemoryError:
            # What the step took is still held, and would starve every later one.
            os._exit(OUT_OF_MEMORY)
        except BaseException as error:
            if isinstance(error, NameError):
                self.lacking.add(error.name)
                self.say("undefined", error.name, "")
            if isinstance(error, AttributeError) and (meant := _attribute_meant(error)):
                self.say("misspelt", error.name, meant)
            advice = explain(error)
            fault = f"{type(error).__name__}: {advice[:-1]}" if advice else describe_error(error)
            return _at_line(fault, error.text or "") if isinstance(error, SyntaxError) else fault
        return ""


def _at_line(fault: str, line: str) -> str:
    line = line.strip()
    shown = line if len(line) <= _LONGEST_QUOTE else f"{line[:_LONGEST_QUOTE]}…"
    return f"{fault}, at “{shown}”" if line else fault


def _attribute_meant(error: AttributeError) -> str:
    import difflib

    with contextlib.suppress(Exception):  # the object may be of the student's own making
        names = {name.lower(): name for name in dir(error.obj)}
        return names[difflib.get_close_matches(str(error.name).lower(), names, n=1)[0]]
    return ""


def _namespace(cells: list[str]) -> tuple[dict[str, Any], Callable[[str], str]]:
    """Where the cells run, and what turns one into Python. IPython takes long to start."""

    def leave(*_: Any) -> None:
        raise SystemExit("exit() was called")

    if all(map(_is_plain_python, cells)):
        sys.modules["__main__"] = notebook = ModuleType("__main__")
        vars(notebook).update(exit=leave, quit=leave)
        return vars(notebook), str
    shell = _quiet_shell()
    shell.user_ns.update(exit=leave, quit=leave)
    return shell.user_ns, shell.transform_cell


def _is_plain_python(source: str) -> bool:
    try:
        ast.parse(source)
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        return False
    return not _USES_IPYTHON.search(source)


def _quiet_shell() -> Any:
    """IPython, so that magics work, but with no installing, shell commands or windows."""
    from IPython.core.interactiveshell import InteractiveShell
    from traitlets.config import Config

    def ignore(*_: Any, **__: Any) -> None:
        pass

    shell = InteractiveShell.instance(config=Config(HistoryManager={"enabled": False}))
    for name in _IGNORED_MAGICS:
        shell.register_magic_function(ignore, "line", name)
    vars(shell).update(system=ignore, getoutput=ignore)
    return shell


def _limit_self(limits: dict[str, int]) -> None:
    # Where the system lacks a limit, supervisor.py's watch on the process still holds.
    if sys.platform != "win32":
        import resource

        for name, value in limits.items():
            with contextlib.suppress(ValueError, OSError):
                resource.setrlimit(getattr(resource, name), (value, value))


def main() -> None:
    job = pickle.load(sys.stdin.buffer)  # from the grader; nothing is pickled the other way
    report = os.fdopen(os.dup(1), "w", encoding="ascii")
    nowhere = os.open(os.devnull, os.O_RDWR)
    for stream in (0, 1, 2):
        os.dup2(nowhere, stream)
    _limit_self(job["limits"])
    sys.path.append(os.getcwd())
    Worker(job, report).run()
    os._exit(0)  # without waiting for any thread that the student left running


if __name__ == "__main__":
    main()
