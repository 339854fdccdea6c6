"""What a file has measured, from which a plan can be made."""

from dataclasses import dataclass

from ._plan import Plan, plan
from ._result import Answered
from ._values import Value


@dataclass(frozen=True, repr=False)
class Measured(Answered):
    def plan(self, **inputs: Value) -> Plan:
        """The plan for what was measured, with these `inputs` set. The rest is assumed."""
        if self._objection is not None:
            raise ValueError(self._objection)
        if inputs.keys() & {"link", "preset"}:
            raise ValueError("link and preset cannot be given: the plan starts from the file.")
        return plan(self.link, preset=None, **inputs)
