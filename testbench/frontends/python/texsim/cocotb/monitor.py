"""What watches the request and response ports, and drives nothing."""

from collections import deque
from collections.abc import Callable
from dataclasses import dataclass

from ..scoreboard import PORT_BITS, Stimulus
from ._simulation import Handle, bits_of, edge, is_in_reset, now_ns, start


@dataclass(frozen=True)
class Transaction:
    """A request, counted from 0, with the bits of its response and the times of both.

    `unmapped` is the bits of rsp_unmapped_o, or None if the unit has no such port.
    """

    number: int
    stimulus: Stimulus
    response: int
    request_ns: float
    response_ns: float
    unmapped: int | None = None


class Monitor:
    """Calls `on_transaction` at each response. One that no request asked for fails the test."""

    def __init__(self, dut: Handle, on_transaction: Callable[[Transaction], None]) -> None:
        self._dut = dut
        self._on_transaction = on_transaction
        self._open: deque[tuple[int, Stimulus, float]] = deque()
        start(self._run())

    @property
    def open_requests(self) -> int:
        """How many have no response yet. A reset drops them."""
        return len(self._open)

    async def _run(self) -> None:
        dut = self._dut
        ports = {name: getattr(dut, f"req_{name}_i") for name in PORT_BITS}
        has_clamp = getattr(dut, "req_has_clamp_i", None)
        unmapped = getattr(dut, "rsp_unmapped_o", None)
        requests = 0
        while True:
            await edge(dut)
            if is_in_reset(dut):
                self._open.clear()
                continue
            if bits_of(dut.req_valid_i) and bits_of(dut.req_ready_o):
                is_clamped = has_clamp is not None and bits_of(has_clamp)
                stimulus = Stimulus(**{name: bits_of(port) for name, port in ports.items()},
                                    clamp=bits_of(dut.req_clamp_i) if is_clamped else None)
                self._open.append((requests, stimulus, now_ns()))
                requests += 1
            if bits_of(dut.rsp_valid_o) and bits_of(dut.rsp_ready_i):
                if not self._open:
                    raise AssertionError("the unit gave a response that no request asked for")
                number, stimulus, request_ns = self._open.popleft()
                self._on_transaction(
                    Transaction(number, stimulus, bits_of(dut.rsp_data_o), request_ns, now_ns(),
                                None if unmapped is None else bits_of(unmapped)))
