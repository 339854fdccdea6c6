"""Failure rates and repair times, from an outage log."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Literal, Optional, Union

from . import _native, _values
from ._measured import Measured
from ._result import answered


@dataclass(frozen=True)
class Backtest:
    """The spares that the first half of a log advises, and how they fared in the second."""

    spares: int
    hindsight_spares: int
    cett_lost: float
    p99_fitted: int
    p99_first_half: int
    p99_second_half: int


@dataclass(frozen=True, repr=False)
class Log(Measured):
    """What an outage log shows. A value that it cannot give is None.

    `plan()` plans for as many servers of 8 GPUs as the log has units.
    """

    format: str
    understood: str
    warnings: list[str]
    outages: Optional[int]
    open_outages: Optional[int]
    interruptions: Optional[int]
    down_hours: Optional[float]
    mtbf_hours: Optional[float]
    mtbf_interval_hours: list[Optional[float]]
    mean_repair_hours: Optional[float]
    censored_mean_repair_hours: Optional[float]
    median_repair_hours: Optional[float]
    median_restart_hours: Optional[float]
    peak_down: Optional[int]
    p99_down: Optional[int]
    p99_independent: Optional[int]
    p99_with_drift: Optional[int]
    drift: Optional[float]
    mtbf_range_hours: Optional[list[float]]
    trend: Optional[str]
    backtest: Optional[Backtest]
    repeat_offenders: Optional[list[str]]
    mtbf_without_offenders_hours: Optional[float]


def read_log(
    *files: _values.File,
    units: Optional[int] = None,
    format: Optional[str] = None,
    column: Optional[Mapping[str, Union[str, int]]] = None,
    time_unit: Optional[str] = None,
    date_order: Optional[Literal["day-first", "month-first", "year-first"]] = None,
    since: Union[str, date, None] = None,
    until: Union[str, date, None] = None,
    where: Union[str, Sequence[str], Mapping[str, object]] = (),
) -> Log:
    r"""Measures the `files` of one outage log. Each is a path, an open file or its bytes.

    `units` counts every unit that the log covers, with those that never failed. `column` gives
    roles to columns, as in {"start": "Submit"}. `where` keeps the rows that meet all of its
    conditions, such as "cause!=maintenance" or {"cause": "gpu"}.
    `since` and `until` bound the time that is measured. What is doubtful comes as warnings.

    >>> rows = b"node,start,end\na,2025-01-01,2025-01-02\nb,2025-01-09,2025-01-11\n"
    >>> sparewise.read_log(rows, units=64).down_hours
    72.0
    """
    single = {
        "units": units,
        "format": format,
        "time_unit": time_unit,
        "date_order": date_order,
        "from": since,
        "to": until,
    }
    options = [(key, str(value)) for key, value in single.items() if value is not None]
    if not isinstance(column or {}, Mapping):
        message = f'column cannot be {column!r}: write a dict, as in {{"start": "Submit"}}.'
        raise ValueError(message)  # noqa: TRY004 - all bad input raises the same
    options += [("column", f"{role}={name}") for role, name in (column or {}).items()]
    if isinstance(where, Mapping):
        where = [f"{name}={value}" for name, value in where.items()]
    options += [("where", text) for text in ([where] if isinstance(where, str) else where)]
    answer = _native.read_log(_values.files(files), options)
    log = answered(Log, answer)
    _values.warn([*answer.notes, *log.warnings])
    return log
