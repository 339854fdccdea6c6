"""Reports as frozen dataclasses that show themselves in a terminal or a notebook."""

import html
import json
from dataclasses import dataclass, fields, is_dataclass
from functools import cache
from typing import Any, NamedTuple, Optional, TypeVar, Union, get_args, get_origin, get_type_hints

from . import _native


class Words(NamedTuple):
    """An explanation, in a form that can be pickled."""

    headline: str
    text: str
    html: str

    @classmethod
    def of(cls, explanation: _native.Explanation) -> "Words":
        return cls(explanation.headline, explanation.text, explanation.html)


class Shown:
    """Something that is displayed as the command prints it."""

    link: str

    def _explain(self) -> Words:
        raise NotImplementedError

    @property
    def headline(self) -> str:
        """The answer in a sentence."""
        return self._explain().headline

    def __repr__(self) -> str:
        return f"{self._explain().text}\n{self.link}"

    def _repr_html_(self) -> str:
        link = f'<p><a href="{html.escape(self.link)}">Open it in Sparewise</a></p>'
        # Without these classes, a notebook takes the text between two prices for a formula.
        return f'<div class="tex2jax_ignore mathjax_ignore">{self._explain().html}{link}</div>'


@dataclass(frozen=True, repr=False)
class Result(Shown):
    """A report, whose keys are its attributes. `link` opens it in the page."""

    link: str
    _json: str

    def to_dict(self) -> dict[str, Any]:
        """The report that the command prints with `--json`."""
        report: dict[str, Any] = json.loads(self._json)
        return {**report, "link": self.link} if "link" in report else report


@dataclass(frozen=True, repr=False)
class Answered(Result):
    """A result that came with its words."""

    _words: Words
    _objection: Optional[str]

    def _explain(self) -> Words:
        return self._words


R = TypeVar("R", bound=Result)
A = TypeVar("A", bound=Answered)


def result(kind: type[R], report: str, link: str, **private: object) -> R:
    built: R = _decode(kind, {**json.loads(report), "link": link, "_json": report, **private})
    return built


def answered(kind: type[A], answer: _native.Answer, start: Optional[str] = None) -> A:
    """The result for `answer`. It links to the same page as the link that was its `start`."""
    link = _native.page(start) + answer.link
    words = Words.of(answer.explanation)
    return result(kind, answer.report, link, _words=words, _objection=answer.objection)


@cache
def _hints(kind: type) -> dict[str, Any]:
    return get_type_hints(kind)


def _decode(kind: Any, value: Any) -> Any:
    """`value` from JSON, as the annotated `kind`. A key that is left out is None."""
    if value is None:
        return None
    if get_origin(kind) is Union:
        return _decode(get_args(kind)[0], value)
    if get_origin(kind) is list:
        return [_decode(get_args(kind)[0], item) for item in value]
    if isinstance(kind, type) and is_dataclass(kind):
        hints = _hints(kind)
        return kind(*(_decode(hints[own.name], value.get(own.name)) for own in fields(kind)))
    return value
