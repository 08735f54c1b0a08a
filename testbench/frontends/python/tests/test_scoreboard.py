"""The passive scoreboard, on words and memory that are laid out by the reference pages."""

import re
import struct
import subprocess
import sys
from dataclasses import replace

import numpy as np
import pytest

from texsim import InputError
from texsim.scoreboard import Op, ReadError, Scoreboard, Stimulus, to_bits, to_floats

BASE = 0x1234_5678_9A00
TEXELS = struct.pack("<8f", *range(8))
# 4x2 texels of R32_FLOAT in rows, and a bilinear sampler that clamps.
VIEW = to_bits([0x5678_9A00, 0x2944_1234, 3 | 1 << 14, 0, 0, 0x688])
SAMPLER = to_bits([0xEDB, 0, 0, 0x2000])
SAMPLE_L, SAMPLE_D, GATHER4_PO, LD, LD_RAW = 2, 3, 8, 11, 13
# Lane 1 lies halfway between texels 1 and 2.
HALFWAY = Stimulus(SAMPLE_L, mask=0b10, coord=to_bits([0, 0.5, 0, 0, 0, 0.25]), view=VIEW,
                   sampler=SAMPLER)


def read(address, size_bytes):
    return TEXELS[address - BASE:][:size_bytes]


def lane_1(*components):
    return to_bits([0, 0, 0, 0, *components])


def test_each_port_reaches_its_operand():
    def predict(**ports):
        return to_floats(Scoreboard(read).predict(replace(HALFWAY, **ports)))

    assert predict() == [[0] * 4, [1.5, 0, 0, 1], [0] * 4, [0] * 4]
    assert predict(offset=0x1F)[1][0] == 4.5  # u by -1, v by 1
    assert predict(op=LD, coord=to_bits([0, 3, 0, 0, 0, 1]))[1][0] == 7
    assert predict(op=LD, coord=0, scalar=to_bits([0, 1]), offset=1)[1][0] == 0  # no such mip
    assert predict(op=GATHER4_PO, lane_offset=1 << 6)[1] == [6, 7, 3, 2]
    assert predict(op=GATHER4_PO, lane_offset=0x3F << 30)[1] == [1, 2, 2, 1]
    assert predict(op=GATHER4_PO, channel=3)[1] == [1] * 4
    point_when_minified = SAMPLER & ~(1 << 10)
    assert predict(op=SAMPLE_D, sampler=point_when_minified)[1][0] == 1.5
    for gradient in ("ddx", "ddy"):
        minified = {gradient: to_bits([0, 1.0])}
        assert predict(op=SAMPLE_D, sampler=point_when_minified, **minified)[1][0] == 2


def test_the_three_statuses_are_told_apart_and_counted():
    exact, bounded = Scoreboard(read), Scoreboard(read, bit_exact=False)
    last_bit = lane_1(0x3FC0_0001, 0, 0, 1.0)
    assert exact.score(HALFWAY, lane_1(1.5, 0, 0, 1.0)).status == "passed"
    assert "lane 1, component x is 1.5000001" in exact.score(HALFWAY, last_bit).reason
    assert exact.score(replace(HALFWAY, op=LD_RAW), 0).status == "passed"
    assert bounded.score(HALFWAY, last_bit).status == "passed"
    assert "Direct3D allows" in bounded.score(HALFWAY, lane_1(1.55, 0, 0, 1.0)).reason
    assert bounded.score(replace(HALFWAY, op=LD_RAW), 0).status == "not judged"
    assert exact.counts == {"passed": 2, "failed": 1}
    assert bounded.counts == {"passed": 1, "failed": 1, "not judged": 1}
    with pytest.raises(TypeError, match="status"):
        assert exact.score(HALFWAY, 0)


@pytest.mark.parametrize("bit_exact", [True, False])
def test_a_page_table_is_walked_and_the_status_judged(bit_exact):
    # Two pages of R32_UINT, whose table is at 3 MiB. Only the second is mapped, to 0x50000.
    memory = {0x30_0000: 0, 0x30_0004: 5, 0x5_0008: 77}
    scoreboard = Scoreboard(lambda address, size: struct.pack("<I", memory[address]),
                            bit_exact=bit_exact)
    load = Stimulus(LD, mask=0b11, coord=to_bits([2, 16386]),
                    view=to_bits([0, 0x2A0F_0000, 0, 0, 0, 0x688, 32768, 0x31]))
    response = to_bits([0, 0, 0, 1, 77, 0, 0, 1])
    assert (scoreboard.predict(load), scoreboard.predict_unmapped(load)) == (response, 0b01)
    assert [scoreboard.score(load, response, unmapped).status
            for unmapped in (None, 0b01, 0b00, 0b11)] == ["passed", "passed", "failed", "failed"]


def test_a_clamp_reaches_its_lane():
    def predict(*clamps):
        return Scoreboard(read).predict(replace(HALFWAY, op=SAMPLE_D, clamp=to_bits(clamps)))

    assert predict(1.0, 0.0) == lane_1(1.5, 0, 0, 1.0)
    assert predict(0.0, 1.0) == lane_1(0, 0, 0, 1.0)  # past the only mip


def test_options_describe_the_design():
    coarse = Scoreboard(read, bit_exact=False, options={"allow.result_error": 0.1})
    assert coarse.score(HALFWAY, lane_1(1.55, 0, 0, 1.0)).status == "passed"


def test_the_instructions_have_the_c_apis_numbers(checkout):
    header = (checkout / "testbench/frontends/c/include/texsim.h").read_text()
    assert [(op.name, str(op.value)) for op in Op] == re.findall(r"TEXSIM_OP_(\w+) = (\d+)", header)


def test_to_bits_keeps_every_bit():
    assert to_bits(np.uint32([0x7F80_0001, 2]).view(np.float32)) == 0x2_7F80_0001
    assert to_bits(b"\1\2\3\4\5\0\0\0") == 0x5_0403_0201


def test_a_read_may_return_an_array():
    texels = np.frombuffer(TEXELS, np.uint8)
    scoreboard = Scoreboard(lambda address, size: texels[address - BASE:][:size])
    assert scoreboard.predict(HALFWAY) == lane_1(1.5, 0, 0, 1.0)


@pytest.mark.parametrize("bit_exact", [True, False])
@pytest.mark.parametrize("broken, cause", [
    (lambda address, size: {}[address], "KeyError"),
    (lambda address, size: size, "TypeError"),
    (lambda address, size: bytes(size + 1), "returned 5 bytes"),
])
def test_a_failed_read_is_no_score(broken, cause, bit_exact):
    scoreboard = Scoreboard(broken, bit_exact=bit_exact)
    with pytest.raises(ReadError, match=rf"read\(0x123456789a0., 4\) .*{cause}"):
        scoreboard.score(HALFWAY, 0)
    assert not scoreboard.counts


@pytest.mark.parametrize("call, cause", [
    (lambda: Scoreboard(read).predict(replace(HALFWAY, view=VIEW + 4)), "no multiple of 256"),
    (lambda: Scoreboard(read).score(replace(HALFWAY, sampler=0), 0), "sampler's words"),
    (lambda: Scoreboard(read).predict(replace(HALFWAY, op=22)), "op is 22"),
    (lambda: Scoreboard(read).predict({"op": 2}), "must be a Stimulus"),
    (lambda: Scoreboard(read).score(HALFWAY, -1), "the response"),
    (lambda: Scoreboard(read).score(HALFWAY, 0, 16), "unmapped is 0x10"),
    (lambda: Stimulus(SAMPLE_D, clamp=1.5), "clamp must be an integer"),
    (lambda: Scoreboard(TEXELS), "must be a function"),
    (lambda: Scoreboard(read, options={"allow.lod_eror": 1}), "allow.lod_error"),
    (lambda: Scoreboard(read, options={"allow.lod_error": 1}), "bit_exact=False"),
    (lambda: Scoreboard(read, options={"allow.lod_error": "1"}), "takes a number"),
    (lambda: Stimulus(SAMPLE_L, mask=16), "mask is 0x10"),
    (lambda: Stimulus(SAMPLE_L, coord=[0.5]), "coord must be an integer"),
    (lambda: Scoreboard(read, options=[1]), "options is"),
    (lambda: to_bits(5), "words is 5"),
    (lambda: to_bits([1 << 32]), "32 bits"),
])
def test_bad_input_is_named(call, cause):
    with pytest.raises(InputError, match=cause):
        call()


def test_cocotb_is_needed_only_by_its_subpackage():
    script = "import sys; sys.modules['cocotb'] = None; import texsim.scoreboard, texsim.cocotb"
    finished = subprocess.run([sys.executable, "-B", "-c", script], capture_output=True, text=True)
    assert "ImportError: texsim.cocotb needs cocotb 2.0" in finished.stderr
