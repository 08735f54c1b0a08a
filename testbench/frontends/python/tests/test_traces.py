import copy
import json
import os
import pickle

import numpy as np
import pytest

import texsim

TEXELS = np.arange(16, dtype=np.float32).reshape(4, 4)


def textured(**options):
    trace = texsim.Trace(**options)
    trace.add_texture("t", texsim.Texture(TEXELS))
    trace.add("sampler", id="s", Filter="MIN_MAG_MIP_POINT")
    return trace


def test_loads_return_their_texels(engine):
    trace = textured()
    xy = np.int32([[[1, 2], [3, 0]], [[-1, 0], [0, 3]]])
    lines = trace.add_requests("ld", view="t", coord=xy)
    xy[:] = 0
    run = texsim.run(trace, engine)
    assert run.values.view(np.float32)[..., 0].tolist() == [[9, 3, 0, 0], [0, 12, 0, 0]]
    assert run.lines.tolist() == list(lines) == [5, 6] and len(trace) == 6


def test_requests_paint_their_pixels():
    trace = texsim.Trace(size=(4, 2))
    trace.add_texture("t", texsim.Texture(np.uint8([[[1, 2, 3, 4]]])))
    trace.add_requests("sample", view="t", sampler=None, coord=np.zeros((2, 4, 2)),
                       pixel=[[0, 0], [2, 0]], mask=[0b0001, 0b1100])
    assert texsim.run(trace).image[..., 2].tolist() == [[3, 0, 0, 0], [0, 0, 3, 3]]


@pytest.mark.parametrize("op, operands", [
    ("sample_b", {"bias": (4,), "clamp": (4,)}),
    ("sample_d", {"ddx": (4, 2), "ddy": (4, 2)}),
    ("gather4_po_c", {"ref": (4,), "offsets": (4, 2)}),
])
def test_arrays_write_what_single_records_do(op, operands):
    random = np.random.default_rng(1)
    count = 600
    arrays = {name: random.integers(-8, 8, (count, *shape))
              for name, shape in {**operands, "coord": (4, 2)}.items()}
    arrays |= {"pixel": random.integers(0, 99, (count, 2)), "mask": random.integers(1, 16, count),
               "cycle": 2**40 + np.arange(count), "unit": random.integers(0, 4, count)}
    shared = {"view": "t", "sampler": "s", "offset": [1, -2]}
    whole, single = textured(), textured()
    whole.add_requests(op, **shared, **arrays)
    for index in range(count):
        single.add(op, **shared, **{name: array[index] for name, array in arrays.items()})
    whole.save("whole.jsonl")
    single.save("single.jsonl")
    assert open("whole.jsonl").read() == open("single.jsonl").read()


@pytest.mark.parametrize("name", ["mine.ttb", "mine.jsonl", "mine.jsonl.zst"])
def test_a_saved_trace_runs_the_same(name):
    with open("four.bin", "wb") as file:
        file.write(bytes([1, 2, 3, 4]))
    trace = textured(api="d3d12")
    trace.add("resource", id="b", Dimension="TEXTURE1D", Width=4, Format="R8_UINT",
              data_file="four.bin")
    trace.add("view", id="b", resource="b")
    trace.add_requests("ld", view="b", coord=[[[3]]], mip=0)
    trace.add("update", resource="b", subresource=0, data=b"\5\6\7\10")
    trace.add_requests("ld", view="b", coord=np.empty((0, 1, 1), int))
    trace.add("ld", view="b", coord=[[3]])
    os.mkdir("saved")
    trace.save("saved/" + name)
    for run in (texsim.run(trace), texsim.run("saved/" + name)):
        assert (run.values[:, 0, 0].tolist(), run.lines.tolist()) == ([4, 8], [7, 9])


def test_the_header_has_the_api_and_the_size():
    texsim.Trace("d3d10", (8, 6)).save("empty.jsonl")
    header = json.load(open("empty.jsonl"))
    assert (header["api"], header["width"], header["height"]) == ("d3d10", 8, 6)


def test_a_run_keeps_the_trace_as_it_was():
    trace = textured()
    run = texsim.run(trace)
    trace.add("ld", view="t", coord=[[0, 0]])
    assert len(run.access_trace()) == 0


@pytest.mark.parametrize("member", ["data_file", "FILE"])
def test_saving_never_replaces_a_file_that_the_trace_reads(member):
    with open("four.bin", "wb") as file:
        file.write(b"1234")
    os.symlink("four.bin", "link.jsonl")
    desc = {"Dimension": "BUFFER", "ByteWidth": 4} if member == "data_file" else {}
    trace = texsim.Trace()
    trace.add("resource", id="b", **desc, **{member: "four.bin"})
    for name in ("four.bin", "link.jsonl"):
        with pytest.raises(texsim.OutputError, match=f"{name}: is an input"):
            trace.save(name)
    assert open("four.bin").read() == "1234"


@pytest.mark.parametrize("api", ["d3d10", "d3d11", "d3d12"])
@pytest.mark.parametrize("duplicate", [
    copy.copy, copy.deepcopy, lambda value: pickle.loads(pickle.dumps(value))])
def test_copies_stand_alone(duplicate, api):
    trace = textured(api=api)
    trace.add("view", id="v", resource="t", desc={
        "Format": "R32_FLOAT", "ViewDimension": "TEXTURE2D", "Texture2D": {"MipLevels": 1},
        **({"Shader4ComponentMapping": 0x1688} if api == "d3d12" else {})})
    trace.add_requests("sample_l", view="v", sampler="s", coord=[[[0.3, 0.6]]], lod=0, cycle=99)
    trace.add("update", resource="t", subresource=0, data=-TEXELS)
    other = duplicate(trace)
    other.add("ld", view="t", coord=[[3, 0]])
    run = duplicate(texsim.run(other))
    assert run.values.view(np.float32)[:, 0, 0].tolist() == [9, -3]
    assert run.access_trace().cycle.min() >= 99 and len(texsim.run(trace).values) == 1
    assert duplicate(texsim.Texture(TEXELS)).sample([[1, 1]])[0, 0] == 15


def test_a_file_that_cannot_be_written_is_named():
    with pytest.raises(texsim.OutputError, match="absent/mine.ttb"):
        textured().save("absent/mine.ttb")


def test_an_unknown_id_is_named_with_its_line():
    trace = textured()
    trace.add_requests("ld", view="tt", coord=[[[0, 0]]])
    with pytest.raises(texsim.InputError, match='trace:5: unknown view "tt"'):
        texsim.run(trace)


@pytest.mark.parametrize("op, members, named", [
    ("sample", {"coord": np.zeros((3, 2))}, r"coord has the shape \(3, 2\)"),
    ("sample", {"coord": np.zeros((3, 2, 2))}, r"coord has the shape \(3, 2, 2\).*4 lanes$"),
    ("sample", {"lod": 0}, 'sample takes no "lod"'),
    ("sample_l", {}, "lod"),
    ("sample_l", {"lod": np.zeros(3)}, r"lod has the shape \(3,\).*\(3, 4\)"),
    ("sample_d", {"ddx": np.zeros((3, 4, 9)), "ddy": [0, 0]}, r"ddx .* \(3, 4, 9\)"),
    ("sample_d", {"ddx": 0, "ddy": 0}, r"ddx has the shape \(\)"),
    ("sample", {"mask": [1, 2, 16]}, "mask holds 16"),
    ("sample", {"pixel": [-1, 0]}, "pixel holds -1"),
    ("sample", {"cycle": 0.5}, "cycle has the dtype float64"),
    ("sample", {"pixle": np.zeros((3, 2))}, "pixle"),
    ("sample", {"expect": [[0] * 4] * 4}, "only Trace.add"),
    ("smaple", {}, "smaple"),
    ("marker", {}, "marker|unknown"),
])
def test_wrong_requests_are_named_and_add_nothing(op, members, named):
    trace = textured()
    with pytest.raises(texsim.InputError, match=named):
        trace.add_requests(
            op, **{"view": "t", "sampler": "s", "coord": np.zeros((3, 4, 2)), **members})
    assert len(trace) == 4


@pytest.mark.parametrize("call, named", [
    (lambda: texsim.Trace("vulkan"), "api is 'vulkan'"),
    (lambda: texsim.Trace(size=(1, 2, 3)), "size is"),
    (lambda: texsim.Trace().add("sampler", id="s", data=b"1"), "data"),
    (lambda: texsim.Trace().add("update", resource="r", data=np.array(["a"])), "dtype <U1"),
    (lambda: texsim.Trace().add_texture("t", TEXELS), "texsim.Texture"),
    (lambda: texsim.Trace().add_requests("ld", view=None, coord=[[[0.5]]]), "dtype float64"),
    (lambda: texsim.Trace().add_requests("bufinfo", view=None), "no coord"),
])
def test_wrong_records_are_named(call, named):
    with pytest.raises(texsim.InputError, match=named):
        call()
