"""Prints how many lanes a CPU-second Texture.sample takes of ten million."""

import argparse
import time

import numpy as np

import texsim

LANES = 10_000_000
ROW_LANES = 4000
LOD = 0.5


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--save", metavar="TRACE", help="write the same requests as a trace")
    options = parser.parse_args()

    random = np.random.default_rng(1)
    top, *mips = (random.integers(0, 256, (1024 >> mip, 1024 >> mip, 4), np.uint8)
                  for mip in range(11))
    texture = texsim.Texture(top, mips=mips)
    # A grid, turned a little so that both coordinates change along a row.
    y, x = np.divmod(np.arange(LANES), ROW_LANES)
    uv = (np.stack([x + 0.1 * y, y + 0.1 * x], axis=1) / (1.1 * ROW_LANES)).astype(np.float32)

    if options.save:
        trace = texsim.Trace()
        trace.add_texture("t", texture)
        trace.add_requests("sample_l", view="t", sampler=None, coord=uv.reshape(-1, 4, 2), lod=LOD)
        trace.save(options.save)
    else:
        start_seconds = time.process_time()
        texture.sample(uv, LOD)
        print(LANES / (time.process_time() - start_seconds))


if __name__ == "__main__":
    main()
