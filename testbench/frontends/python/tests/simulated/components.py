"""texsim.cocotb on the unit of examples/cocotb. scripts/test-cocotb runs these."""

import shutil
import struct
import tempfile
from dataclasses import replace
from pathlib import Path
from types import SimpleNamespace

import cocotb
from cocotb.clock import Clock
from cocotb.triggers import ClockCycles

from texsim import InputError
from texsim.cocotb import (
    AxiMemory, Driver, Memory, Monitor, UnitScoreboard, Write, read_vectors)
from texsim.scoreboard import ReadError, Stimulus, to_bits

PERIOD_NS = 10
BASE = 0x8000_0000
# ld of the first element of a buffer of R32_UINT.
LOAD = Stimulus(11, mask=1, view=to_bits([BASE, 0x2A01_0000, 0, 0, 0, 0x688, 16]))


def element(value):
    return Write(BASE, struct.pack("<I", value))


async def start_bench(dut, axi=None, driver=None, **scoreboard):
    dut.plant_fault_i.value = 0
    Clock(dut.clk_i, PERIOD_NS, "ns").start()
    bench = SimpleNamespace(memory=Memory(), seen=[])
    bench.axi = AxiMemory(dut, **{"read": bench.memory.read, **(axi or {})})
    bench.driver = Driver(dut, **(driver or {}))
    bench.scoreboard = UnitScoreboard(dut, bench.memory.read, **scoreboard)
    Monitor(dut, bench.seen.append)
    await bench.driver.reset()
    return bench


def message_of(kind, call):
    try:
        call()
    except kind as error:
        return str(error)
    return "(nothing was raised)"


@cocotb.test()
async def the_monitor_sees_the_vectors_own_requests_and_results(dut):
    bench = await start_bench(dut, {"stall_probability": 0.3}, {"stall_probability": 0.3})
    steps = read_vectors("vectors")
    await bench.driver.play(steps, bench.memory)
    lines = Path("vectors/expected.hex").read_text().splitlines()
    assert [seen.response for seen in bench.seen] == [int(line.split()[0], 16) for line in lines]
    assert [seen.stimulus for seen in bench.seen] == [s for s in steps if isinstance(s, Stimulus)]
    assert bench.axi.bytes_read == int(dut.count_bytes_read_o.value)


@cocotb.test()
async def a_write_is_seen_only_after_an_invalidation(dut):
    bench = await start_bench(dut, keep_going=True)
    await bench.driver.play([element(5), LOAD, element(6), LOAD], bench.memory)
    bench.scoreboard.check()
    bench.memory.write(BASE, b"\7")
    await bench.driver.play([LOAD], bench.memory)
    assert [seen.response & 0xFF for seen in bench.seen] == [5, 6, 6]
    message = message_of(AssertionError, bench.scoreboard.check)
    assert "request 2, at " in message and "x is 6 (0x00000006), but texsim gives 7" in message


@cocotb.test()
@cocotb.parametrize(stall_probability=[0, 0.5])
async def requests_follow_each_other_unless_they_stall(dut, stall_probability):
    bench = await start_bench(dut, driver={"stall_probability": stall_probability})
    await bench.driver.play([LOAD], bench.memory)
    await bench.driver.play([LOAD] * 30, bench.memory)
    span_ns = bench.seen[-1].request_ns - bench.seen[1].request_ns
    assert (span_ns == 29 * PERIOD_NS) == (stall_probability == 0)


@cocotb.test()
async def a_miss_waits_for_the_latency(dut):
    bench = await start_bench(dut, {"latency_cycles": 200})
    await bench.driver.play([LOAD], bench.memory)
    await bench.driver.play([LOAD], bench.memory)
    miss_ns, hit_ns = (seen.response_ns - seen.request_ns for seen in bench.seen)
    assert miss_ns - hit_ns >= 200 * PERIOD_NS


@cocotb.test()
async def nothing_judged_and_a_missing_response_fail_and_a_reset_starts_afresh(dut):
    bench = await start_bench(dut, {"latency_cycles": 50})
    await bench.driver.play([replace(LOAD, mask=0)], bench.memory)
    assert "1 not judged\nnothing was judged" in message_of(AssertionError, bench.scoreboard.check)
    await bench.driver.send(LOAD)
    await ClockCycles(dut.clk_i, 40)
    assert "without a response: 1" in message_of(AssertionError, bench.scoreboard.check)
    await bench.driver.reset()
    await bench.driver.play([element(9), LOAD], bench.memory)
    bench.scoreboard.check()


@cocotb.test()
async def a_hang_ends(dut):
    bench = await start_bench(dut, {"latency_cycles": 10**9}, {"timeout_cycles": 100})
    try:
        await bench.driver.play([LOAD], bench.memory)
    except AssertionError as error:
        assert "100 cycles" in str(error) and "answered 0 of 1" in str(error)
    else:
        raise AssertionError("the driver went on")


@cocotb.test(expect_fail=True)
async def a_wrong_response_fails_a_test_that_never_checks(dut):
    bench = await start_bench(dut)
    await bench.driver.play([element(5), LOAD], bench.memory)
    bench.memory.write(BASE, b"\7")
    await bench.driver.play([LOAD], bench.memory)


@cocotb.test(expect_error=InputError)
async def malformed_words_end_the_test(dut):
    bench = await start_bench(dut)
    await bench.driver.play([replace(LOAD, view=LOAD.view + 1)], bench.memory)


@cocotb.test(expect_error=ReadError)
async def a_short_read_ends_the_test(dut):
    bench = await start_bench(dut, {"read": lambda address, size: b""})
    await bench.driver.play([LOAD], bench.memory)


@cocotb.test()
async def a_clamp_and_a_status_are_judged_where_the_unit_has_their_ports(dut):
    class WithPorts:
        """They lead nowhere, so this unit ignores its clamps and says that all is mapped."""
        req_has_clamp_i, req_clamp_i, rsp_unmapped_o = (SimpleNamespace(value=0) for _ in range(3))

        def __getattr__(self, name):
            return getattr(dut, name)

    bench = await start_bench(WithPorts(), keep_going=True)
    # One texel of R32_FLOAT; and the buffer as a tiled resource whose page table is all zeros.
    sample = Stimulus(0, mask=1, view=to_bits([BASE, 0x2904_0000, 0, 0, 0, 0x688]),
                      sampler=to_bits([0xEDB, 0, 0, 0x2000]))
    unmapped = replace(LOAD, view=to_bits([0, 0x2A0F_0000, 0, 0, 0, 0x688, 16, 0x11]))
    await bench.driver.play([element(0x3F80_0000), sample], bench.memory)
    for stimulus in replace(sample, clamp=to_bits([3.0])), unmapped:
        await bench.driver.play([stimulus], bench.memory)
    assert [failure.reason for failure in bench.scoreboard.failures] == [
        "sample: lane 0, component x is 1 (0x3f800000), but texsim gives 0 (0x00000000)",
        "ld: lane 0's status is true, but texsim gives false"]


@cocotb.test(expect_error=InputError)
async def a_clamp_needs_its_port(dut):
    bench = await start_bench(dut)
    await bench.driver.send(replace(LOAD, clamp=0))


@cocotb.test()
async def memory_is_sparse_and_ends_at_48_bits(dut):
    memory = Memory()
    memory.write(4094, b"abcd")
    assert memory.read(4092, 8) == b"\0\0abcd\0\0"
    assert "48-bit" in message_of(InputError, lambda: memory.write((1 << 48) - 1, b"ab"))


@cocotb.test()
async def damaged_vectors_are_named(dut):
    for name, damage, cause in [
        ("counts.hex", lambda text: "00000002" + text[8:], "counts.hex: expected version 1"),
        ("requests.hex", lambda text: text[:1000], "requests.hex:2: expected 1991 bits"),
        ("requests.hex", lambda text: text.split("\n")[0], "requests.hex: has 1 entries"),
        ("memory.hex", lambda text: "@x\n" + text, "memory.hex:1: expected 256 bits"),
    ]:
        with tempfile.TemporaryDirectory() as folder:
            shutil.copytree("vectors", folder, dirs_exist_ok=True)
            path = Path(folder, name)
            path.write_text(damage(path.read_text()))
            assert cause in message_of(InputError, lambda: read_vectors(folder))
    assert "absent/counts.hex" in message_of(InputError, lambda: read_vectors("absent"))
