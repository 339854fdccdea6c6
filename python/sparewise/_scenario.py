"""From a link or a preset, and keyword arguments, to a scenario's link."""

import json
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal, Optional

from . import _native
from ._values import Value, text, warn

Preset = Literal["servers", "nvl72"]


def link_to(
    asker: str, link: Optional[str], preset: Optional[Preset], inputs: Mapping[str, Value]
) -> str:
    """The link to the scenario that the function `asker` was given. Warns of what that ignores."""
    if link is not None and preset is not None:
        raise ValueError("preset cannot be given with a link: start from one or the other.")
    if link is not None and not (isinstance(link, str) and ("=" in link or "/" in link)):
        given = repr(link) if isinstance(link, str) else f"a {type(link).__name__}"
        raise ValueError(f'link cannot be {given}: give a result\'s .link, or preset="servers".')
    pairs = [(key, text(key, value)) for key, value in inputs.items()]
    whole, warnings = _native.scenario(asker, link, None if preset is None else str(preset), pairs)
    warn(warnings)
    return whole


@dataclass(frozen=True)
class Input:
    """One input of a scenario. `applies` is whether it does anything there."""

    key: str
    label: str
    help: str
    value: str
    default: str
    applies: bool


def inputs(
    link: Optional[str] = None, *, preset: Optional[Preset] = None, **inputs: Value
) -> list[Input]:
    """Every input, with its value in the scenario. The arguments are those of `plan`."""
    fields = json.loads(_native.fields(link_to("inputs", link, preset, inputs)))
    return [Input(**field) for field in fields]
