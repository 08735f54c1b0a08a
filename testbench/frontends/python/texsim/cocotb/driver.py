"""What stands in for the shader: it offers requests, and takes the responses."""

from collections.abc import Callable, Iterable

from ..errors import InputError
from ..scoreboard import PORT_BITS, Stimulus
from ._simulation import Handle, Stalls, bits_of, edge, is_in_reset, start
from .memory import Memory
from .vectors import Write

_RESET_CYCLES = 2


class Driver:
    """Drives the reset, the requests, rsp_ready_i and the invalidation. The clock is the test's.

    Each cycle, the requests and the responses stall with `stall_probability`. A call fails if it
    waits `timeout_cycles` without a response. One task at a time may call it.
    """

    def __init__(self, dut: Handle, *, stall_probability: float = 0,
                 timeout_cycles: int = 20_000) -> None:
        self._dut = dut
        self._stalls = Stalls(stall_probability)
        self._timeout_cycles = timeout_cycles
        self._ports = {name: getattr(dut, f"req_{name}_i") for name in PORT_BITS}
        self._takes_clamps = hasattr(dut, "req_has_clamp_i")
        self._sent = 0
        self._answered = 0
        dut.req_valid_i.value = 0
        dut.rsp_ready_i.value = 0
        dut.invalidate_valid_i.value = 0
        start(self._take_responses())

    async def reset(self) -> None:
        """Requests that are inside the unit are lost."""
        self._dut.rst_ni.value = 0
        for _ in range(_RESET_CYCLES):
            await edge(self._dut)
        self._dut.rst_ni.value = 1
        self._sent = self._answered = 0

    async def send(self, stimulus: Stimulus) -> None:
        """Returns once the unit has taken the request, so that the next can follow at once."""
        if stimulus.clamp is not None and not self._takes_clamps:
            raise InputError("the stimulus has a clamp, but the unit has no port req_has_clamp_i")
        while self._stalls.draw():
            await edge(self._dut)
        for name, port in self._ports.items():
            port.value = getattr(stimulus, name)
        if self._takes_clamps:
            self._dut.req_has_clamp_i.value = stimulus.clamp is not None
            self._dut.req_clamp_i.value = stimulus.clamp or 0
        await self._offer(self._dut.req_valid_i, self._dut.req_ready_o, "to take a request")
        self._sent += 1

    async def drain(self) -> None:
        """Returns once every request has its response, and monitors have seen it."""
        await self._wait_until(lambda: self._answered >= self._sent, "to answer every request")
        await edge(self._dut)

    async def invalidate(self) -> None:
        """Drains the unit and empties its cache, as a write to memory needs."""
        await self.drain()
        await self._offer(self._dut.invalidate_valid_i, self._dut.invalidate_ready_o,
                          "to take an invalidation")

    async def play(self, steps: Iterable[Stimulus | Write], memory: Memory) -> None:
        """Sends the requests and drains the unit. Writes wait for the requests before them."""
        may_be_cached = True
        for step in steps:
            if isinstance(step, Write):
                if may_be_cached:
                    await self.invalidate()
                memory.write(step.address, step.data)
            else:
                await self.send(step)
            may_be_cached = not isinstance(step, Write)
        await self.drain()

    async def _offer(self, valid: Handle, ready: Handle, purpose: str) -> None:
        valid.value = 1
        await self._wait_until(lambda: bits_of(ready) == 1, purpose)
        valid.value = 0

    async def _wait_until(self, is_done: Callable[[], bool], purpose: str) -> None:
        quiet_cycles, answered = 0, self._answered
        while quiet_cycles < self._timeout_cycles:
            await edge(self._dut)
            if not is_in_reset(self._dut) and is_done():
                return
            quiet_cycles = quiet_cycles + 1 if answered == self._answered else 0
            answered = self._answered
        raise AssertionError(f"waited {quiet_cycles} cycles for the unit {purpose}; it has "
                             f"answered {self._answered} of {self._sent}")

    async def _take_responses(self) -> None:
        dut = self._dut
        while True:
            await edge(dut)
            if not is_in_reset(dut) and bits_of(dut.rsp_valid_o) and bits_of(dut.rsp_ready_i):
                self._answered += 1
            dut.rsp_ready_i.value = not self._stalls.draw()
