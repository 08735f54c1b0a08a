"""Tiled resources, clamps, statuses and the forms of the queries."""

import pickle

import numpy as np
import pytest

import texsim


def mip_numbers(height, width, mips, **options):
    """Each texel of R32_FLOAT, whose tiles are 128x128, is its mip's number plus 1."""
    top, *smaller = (np.full((height >> mip, width >> mip), mip + 1, np.float32)
                     for mip in range(mips))
    return texsim.Texture(top, mips=smaller, **options)


def test_a_trace_maps_tiles_and_its_run_has_each_status(engine):
    trace = texsim.Trace("d3d11_3")
    trace.add("resource", id="pool", Dimension="BUFFER", ByteWidth=65536, BindFlags=[],
              MiscFlags=["TILE_POOL"])
    trace.add("resource", id="t", Dimension="TEXTURE2D", Width=512, Height=256, MipLevels=2,
              Format="R8_UINT", MiscFlags=["TILED"])
    trace.add("map_tiles", resource="t", X=1, pool="pool")
    trace.add("update", resource="t", subresource=0, box={"left": 255, "right": 257},
              data=b"\7\11")
    trace.add("view", id="v", resource="t")
    across = [[[255, 0], [256, 0]]]
    line, = trace.add_requests("ld", view="v", coord=across, status=True)
    trace.add_requests("ld", view="v", coord=across)
    trace.add("map_tiles", resource="t", X=1, pool=None)
    trace.add("ld", view="v", coord=across[0], mask=0b10, status=True, expect_status=[None, False])
    run = texsim.run(trace, engine)
    assert run.values[:, :2, 0].tolist() == [[0, 9], [0, 9], [0, 0]]
    assert run.status.tolist() == [[False, True, None, None], [None] * 4, [None, False, None, None]]
    assert (run.packed_tiles, run.expectations, run.failed_expectations) == ({"t": 1}, 1, 0)
    assert "status false" in texsim.explain(trace, line, lane=0)


def test_a_run_without_values_has_no_status(floor):
    run = texsim.run(floor, only="timing")
    assert run.status is None and run.packed_tiles is None


def test_the_queries_take_their_forms(engine):
    trace = texsim.Trace()
    trace.add("resource", id="t", Dimension="TEXTURE2D", Width=8, Height=2, SampleCount=4,
              Format="R8_UNORM")
    trace.add("view", id="t", resource="t")
    trace.add("resinfo", view="t", form="rcpFloat")
    trace.add("sampleinfo", view="t", form="float")
    trace.add("samplepos", view="t", sample=np.uint32([1]))
    assert texsim.run(trace, engine).values.view(np.float32)[:, 0].tolist() == [
        [1 / 8, 1 / 2, 0, 1], [4, 0, 0, 0], [6 / 16, -2 / 16, 0, 0]]


def test_a_clamp_raises_the_lod(engine):
    texture = mip_numbers(4, 4, 3)
    uv = np.zeros((5, 2))
    at_mip_1 = {"ddx": [0.5, 0], "ddy": [0, 0], "engine": engine}
    assert texture.sample(uv, clamp=[0, 1, 1.25, 2, 2.5], **at_mip_1)[:, 0].tolist() == [
        2, 2, 2.25, 3, 0]
    assert texture.sample(uv, clamp=1.5, **at_mip_1)[:, 0].tolist() == [2.5] * 5


def test_a_texture_with_unmapped_tiles_gives_each_samples_status(engine):
    # Mip 0 has 3x2 tiles, of which the last column is partly used; mip 1 has 2x1; mip 2 is packed.
    texture = mip_numbers(256, 320, 3, unmapped=[(0, 1, 0), (2, 0, 0)])
    # More than a batch, and not whole quads.
    uv = np.tile([[64, 64], [128, 64], [192, 64], [300, 200], [64, 64], [64, 64], [64, 64]],
                 (301, 1)) / [320, 256]
    lod = np.tile([0, 0, 0, 0, 1, 1.5, 2], 301)
    values, status = texture.sample(uv, lod, engine=engine, status=True)
    assert values[:, 0].tolist() == [1, 0.5, 0, 1, 2, 1, 0] * 301
    assert status.tolist() == [True, False, False, True, True, False, False] * 301


def test_with_every_tile_mapped_a_texture_is_as_it_was():
    texels = np.random.default_rng(1).integers(0, 256, (2, 130, 140, 4), np.uint8)
    uv = np.random.default_rng(2).random((20, 25, 3))
    plain, tiled = (texsim.Texture(texels, kind="array", unmapped=each) for each in (None, []))
    assert (plain.is_tiled, tiled.is_tiled) == (False, True)
    for texture in plain, pickle.loads(pickle.dumps(tiled)):
        values, status = texture.sample(uv, engine="golden", status=True)
        assert np.array_equal(values, plain.sample(uv))
        assert status.shape == (20, 25) and status.all()


def test_a_trace_takes_a_tiled_texture_with_its_pool():
    trace = texsim.Trace("d3d12")
    trace.add_texture("a", mip_numbers(128, 256, 1, unmapped=[(0, 1, 0)]))
    trace.add_texture("b", mip_numbers(128, 256, 1, unmapped=[(0, 0, 0)]))
    trace.add("map_tiles", resource="a", X=1, pool="b pool", pool_tile=1)
    trace.add_requests("ld", view="a", coord=[[[200, 0]]])
    trace.add_requests("ld", view="b", coord=[[[0, 0]]])
    assert texsim.run(trace, "golden").values.view(np.float32)[:, 0, 0].tolist() == [1, 0]


def test_a_tiled_view_has_its_tiling_and_words_that_pack_again():
    verdict = texsim.validate_view(
        {"Dimension": "TEXTURE2D", "Width": 1024, "Height": 512, "MipLevels": 3,
         "Format": "BC1_UNORM", "MiscFlags": "TILED"}, api="d3d11_3", base_address=5 << 20)
    assert (verdict.tile_shape, verdict.first_packed_mip, verdict.packed_tiles) == (
        (512, 256), 2, 1)
    decoded = texsim.decode(verdict.words)
    assert {"dimension": 15, "tiled_dimension": 4, "page_table_mib": 5,
            "base_address": 0}.items() <= decoded.fields.items()
    assert decoded.meanings["dimension"] == "tiled resource" and not decoded.malformed
    assert texsim.pack(decoded.fields) == verdict.words


@pytest.mark.parametrize("call, cause", [
    (lambda: mip_numbers(4, 4, 1).sample([[0, 0]], clamp=1), "clamp needs ddx and ddy"),
    (lambda: mip_numbers(4, 4, 1).sample([[0, 0]], ddx=[0, 0], ddy=[0, 0], clamp=[1, 2]),
     r"clamp has the shape \(2,\)"),
    (lambda: mip_numbers(128, 128, 1, unmapped=[(0, 1, 0)]), "unmapped: X is 1"),
    (lambda: mip_numbers(128, 128, 1, unmapped=[(1, 0)]), "unmapped has the shape"),
    (lambda: texsim.Texture(np.zeros((2, 2, 2), np.float32), kind="3d", unmapped=[]), "tier 2"),
    (lambda: texsim.Trace().add_texture("t", mip_numbers(4, 4, 1, unmapped=[])), "not d3d11"),
    (lambda: texsim.Trace().add_requests("ld", view="t", coord=[[[0]]], clamp=1), "takes no"),
    (lambda: texsim.Trace().add_requests("ld", view="t", coord=[[[0]]], status=True,
                                         expect_status=[True]), "only Trace.add"),
])
def test_bad_input_is_named(call, cause):
    with pytest.raises(texsim.InputError, match=cause):
        call()
