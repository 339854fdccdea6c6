from collections.abc import Sequence
from typing import final

from typing_extensions import TypeAlias

_File: TypeAlias = str | tuple[str, bytes]
_Pairs: TypeAlias = Sequence[tuple[str, str]]

__all__ = [
    "VERSION",
    "Answer",
    "Explanation",
    "add_up_parts",
    "command",
    "decide",
    "explain",
    "fields",
    "measure_run",
    "page",
    "read_log",
    "scenario",
    "simulate",
    "sweep",
    "write_settings",
]

VERSION: str

@final
class Explanation:
    @property
    def headline(self) -> str: ...
    @property
    def text(self) -> str: ...
    @property
    def html(self) -> str: ...

@final
class Answer:
    @property
    def report(self) -> str: ...
    @property
    def explanation(self) -> Explanation: ...
    @property
    def notes(self) -> list[str]: ...
    @property
    def link(self) -> str: ...
    @property
    def objection(self) -> str | None: ...

def scenario(
    asker: str, link: str | None, preset: str | None, inputs: _Pairs
) -> tuple[str, list[str]]: ...
def page(link: str | None) -> str: ...
def fields(link: str) -> str: ...
def decide(link: str) -> str: ...
def explain(link: str) -> Explanation: ...
def simulate(link: str) -> Answer: ...
def sweep(link: str, key: str, span: str, steps: int) -> Answer: ...
def write_settings(link: str, tool: str) -> str: ...
def read_log(files: Sequence[_File], options: _Pairs) -> Answer: ...
def measure_run(
    files: Sequence[_File],
    link: str,
    nodes: int | None,
    step: str | None,
    clock: str | None,
    outages: str | None,
) -> Answer: ...
def add_up_parts(file: _File) -> Answer: ...
def command(arguments: Sequence[str]) -> int: ...
