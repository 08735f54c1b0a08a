"""The slave of the unit's AXI4 read master."""

import random
from collections import deque
from typing import NamedTuple

from ..scoreboard import Read, read_fully
from ._simulation import Handle, Stalls, bits_of, edge, is_in_reset, start

_INCR = 1
_OKAY = 0


class _Transfer(NamedTuple):
    due_cycle: int
    address: int
    size_bytes: int
    is_last: bool


class AxiMemory:
    """Answers the unit's reads from `read`, in order, with any number of them open.

    A burst's data comes `latency_cycles` after the cycle that follows its address, or later: each
    cycle, each channel stalls with `stall_probability`. Byte lanes that a narrow transfer does not
    use hold noise. `bytes_read` counts the bytes that the unit has taken.
    """

    def __init__(self, dut: Handle, read: Read, *, latency_cycles: int = 0,
                 stall_probability: float = 0) -> None:
        self.bytes_read = 0
        self._dut = dut
        self._bus_bytes = len(dut.axi_rdata_i) // 8
        self._read = read
        self._latency_cycles = latency_cycles
        self._stalls = Stalls(stall_probability)
        self._transfers: deque[_Transfer] = deque()
        self._cycle = 0
        dut.axi_arready_i.value = 0
        dut.axi_rvalid_i.value = 0
        dut.axi_rresp_i.value = _OKAY
        start(self._run())

    async def _run(self) -> None:
        dut = self._dut
        is_offering = False
        while True:
            await edge(dut)
            self._cycle += 1
            if is_in_reset(dut):
                self._transfers.clear()
                is_offering = False
            else:
                if bits_of(dut.axi_arvalid_o) and bits_of(dut.axi_arready_i):
                    self._accept_burst()
                if is_offering and bits_of(dut.axi_rready_o):
                    self.bytes_read += self._transfers.popleft().size_bytes
                    is_offering = False
            if not is_offering and self._is_due() and not self._stalls.draw():
                self._offer(self._transfers[0])
                is_offering = True
            dut.axi_rvalid_i.value = is_offering
            dut.axi_arready_i.value = not self._stalls.draw()

    def _is_due(self) -> bool:
        return bool(self._transfers) and self._transfers[0].due_cycle <= self._cycle

    def _accept_burst(self) -> None:
        address = bits_of(self._dut.axi_araddr_o)
        count = bits_of(self._dut.axi_arlen_o) + 1
        size_bytes = 1 << bits_of(self._dut.axi_arsize_o)
        is_incr = bits_of(self._dut.axi_arburst_o) == _INCR
        if not is_incr or size_bytes > self._bus_bytes or address % size_bytes:
            raise AssertionError(f"the read at {address:#x} is no INCR burst of aligned transfers "
                                 f"of at most {self._bus_bytes} bytes")
        self._transfers.extend(
            _Transfer(self._cycle + self._latency_cycles, address + i * size_bytes, size_bytes,
                      i == count - 1)
            for i in range(count))

    def _offer(self, transfer: _Transfer) -> None:
        data = read_fully(self._read, transfer.address, transfer.size_bytes)
        lanes = bytearray(random.randbytes(self._bus_bytes))
        first_lane = transfer.address % self._bus_bytes
        lanes[first_lane:first_lane + len(data)] = data
        self._dut.axi_rdata_i.value = int.from_bytes(lanes, "little")
        self._dut.axi_rlast_i.value = transfer.is_last
