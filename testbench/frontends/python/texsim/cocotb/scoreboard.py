"""The passive scoreboard, on a monitor of its own."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import get_args

from ..errors import InputError
from ..scoreboard import Read, Scoreboard, Status
from ._simulation import Handle
from .monitor import Monitor, Transaction

_FAILURES_SHOWN = 10


@dataclass(frozen=True)
class Failure:
    """A wrong response, and what is wrong with it."""

    transaction: Transaction
    reason: str

    def __str__(self) -> str:
        transaction = self.transaction
        return f"request {transaction.number}, at {transaction.response_ns:.0f} ns: {self.reason}"


class UnitScoreboard:
    """Judges each response as it leaves the unit, and drives nothing.

    `read`, `bit_exact`, `options` and `counts` are those of texsim.scoreboard.Scoreboard. The first
    wrong response fails the test; with `keep_going` they gather in `failures` instead. End the test
    with check(), which also knows of responses that never came.
    """

    def __init__(self, dut: Handle, read: Read, *, bit_exact: bool = True,
                 options: Mapping[str, float] | None = None, keep_going: bool = False) -> None:
        self._keep_going = keep_going
        self._scoreboard = Scoreboard(read, bit_exact=bit_exact, options=options)
        self._criterion = "bit for bit" if bit_exact else "by Direct3D's bounds"
        self._monitor = Monitor(dut, self._score)
        self.counts = self._scoreboard.counts
        self.failures: list[Failure] = []

    def summary(self) -> str:
        """One line with the counts."""
        counts = (f"{self.counts[status]} {status}" for status in get_args(Status))
        return f"{self._criterion}: {', '.join(counts)}"

    def check(self) -> None:
        """Raises AssertionError if a response was wrong or is missing, or none was judged."""
        faults = [str(failure) for failure in self.failures[:_FAILURES_SHOWN]]
        if self._monitor.open_requests:
            faults.append(f"requests without a response: {self._monitor.open_requests}")
        if not faults and not self.counts["passed"]:
            faults.append("nothing was judged")
        if faults:
            raise AssertionError("\n".join([self.summary(), *faults]))

    def _score(self, transaction: Transaction) -> None:
        try:
            score = self._scoreboard.score(
                transaction.stimulus, transaction.response, transaction.unmapped)
        except InputError as error:
            raise InputError(f"request {transaction.number}, taken at "
                             f"{transaction.request_ns:.0f} ns: {error}") from None
        if score.status == "failed":
            self.failures.append(Failure(transaction, score.reason))
            if not self._keep_going:
                raise AssertionError(f"{self._criterion}: {self.failures[-1]}")
