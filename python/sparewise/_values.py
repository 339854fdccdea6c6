"""Python's values as the text that the core reads, and the core's remarks as warnings."""

import operator
import os
import sys
import warnings
from collections.abc import Iterable, Sequence
from datetime import timedelta
from typing import IO, Optional, Union

Single = Union[str, float, timedelta]
Value = Union[Single, Sequence[Single]]
File = Union[str, "os.PathLike[str]", bytes, IO[str], IO[bytes]]


def is_pair(key: str, value: object) -> bool:
    """Whether `value` stands for the two ends of a range. Strategies come as a list."""
    return isinstance(value, (tuple, list)) and key != "strategies"


def text(key: str, value: object) -> str:
    """`value` as a link spells it. A pair is a range."""
    if isinstance(value, (tuple, list)):
        if not is_pair(key, value):
            return ",".join(map(str, value))
        if len(value) != 2:
            raise ValueError(f"{key} cannot be {value!r}: a range has two ends.")
        if isinstance(value[0], timedelta) != isinstance(value[1], timedelta):
            raise ValueError(f"{key} cannot be {value!r}: make both ends timedeltas, or neither.")
        return "..".join(text(key, end) for end in value)
    if isinstance(value, bool):
        return "on" if value else "off"
    if isinstance(value, timedelta):
        return f"{value.total_seconds()}s"
    if value is None:
        raise ValueError(f"{key} cannot be None: leave it out, or give a value.")
    return str(value)


def count(key: str, value: int) -> int:
    """`value`, if the core can take it as a count."""
    if not hasattr(value, "__index__") or not 0 < operator.index(value) < 2**32:
        raise ValueError(f"{key} cannot be {value!r}: it must be a whole number above zero.")
    return operator.index(value)


def file(given: File) -> Union[str, tuple[str, bytes]]:
    """The path of `given`, or its name and content."""
    if isinstance(given, str) and "\n" in given:
        raise ValueError("A file given as text is a path. Give its content as text.encode().")
    if isinstance(given, (str, os.PathLike)):
        return os.path.expanduser(given)
    if isinstance(given, bytes):
        return ("", given)
    if not hasattr(given, "read"):
        raise TypeError(f"A file is a path, bytes or an open file, not {type(given).__name__}.")
    content = given.read()
    name = str(getattr(given, "name", ""))
    return (name, content.encode() if isinstance(content, str) else content)


def files(given: tuple[File, ...]) -> list[Union[str, tuple[str, bytes]]]:
    if not given:
        raise ValueError("files cannot be empty: give at least one.")
    return [file(each) for each in given]


def warn(messages: Iterable[str]) -> None:
    """Warns of each of `messages`, at the line of the caller who entered this package."""
    level = 1
    package: Optional[str] = __package__
    while package == __package__:
        package = sys._getframe(level).f_globals.get("__package__")
        level += 1
    for message in messages:
        warnings.warn(message, stacklevel=level)
