"""The failure rates of a parts list."""

from dataclasses import dataclass
from typing import Optional

from . import _native, _values
from ._measured import Measured
from ._result import answered


@dataclass(frozen=True, repr=False)
class Parts(Measured):
    """The rates of one node's hardware, then the rack's and the job's. None stands for never."""

    parts: int
    fit: float
    afr: float
    mtbf_hours: Optional[float]
    rack_mtbf_hours: Optional[float]
    job_mtbf_hours: Optional[float]


def add_up_parts(file: _values.File) -> Parts:
    r"""Adds up the failure rates of a parts list, which is a path, an open file or its bytes.

    >>> round(sparewise.add_up_parts(b"Part,Quantity,FIT\nGPU,8,10000\nFan,4,5000\n").mtbf_hours)
    10000
    """
    answer = _native.add_up_parts(_values.file(file))
    _values.warn(answer.notes)
    return answered(Parts, answer)
