"""The JSON Schema takes what texsim writes, and refuses the usual mistakes."""

import json
import os
import subprocess
import unittest
from pathlib import Path

from jsonschema import Draft202012Validator

HERE = Path(__file__).parent
SCHEMA = json.loads((HERE.parent / "trace.schema.json").read_text())
VALIDATOR = Draft202012Validator(SCHEMA)


def generated(*arguments):
    return subprocess.check_output([os.environ["TEXSIM"], "gen", *arguments, "-o", "-"], text=True)


class SchemaTest(unittest.TestCase):
    def test_is_a_schema(self):
        Draft202012Validator.check_schema(SCHEMA)

    def test_takes_sound_traces(self):
        text = (HERE / "version1" / "every_record.jsonl").read_text()
        text += (HERE / "version1" / "markers.jsonl").read_text()
        text += (HERE / "version1" / "d3d12.jsonl").read_text()
        text += (HERE / "version1" / "tiled.jsonl").read_text()
        text += generated("random", "--all-features", "--requests", "500")
        text += generated("video", "--size", "4x4")
        records = [json.loads(line) for line in text.splitlines() if line.startswith("{")]
        self.assertGreater(len(records), 500)
        for record in records:
            VALIDATOR.validate(record)

    def test_refuses_mistakes(self):
        load = {"op": "ld", "view": "v", "coord": [[0]]}
        VALIDATOR.validate(load)
        for record in (
            {**load, "op": "load"},
            {**load, "lod": 0},
            {**load, "slot": 0},
            {**load, "coord": [[0.5]]},
            {**load, "op": "sample", "sampler": "s"},
            {"op": "marker", "kind": "draw", "offscreen": True},
            {"op": "sampler", "id": "s", "AdressU": "WRAP"},
            {"op": "sampler", "id": "s", "AddressU": "WARP"},
            {"op": "view", "resource": "r", "desc": {"Format": "R8_UNORM"}},
            {"op": "update", "resource": "r", "data": "", "box": {"left": 0}},
            {"op": "release"},
            {**load, "clamp": 1},
            {"op": "map_tiles", "resource": "r"},
            {"op": "sampleinfo", "view": "v", "form": "rcpFloat"},
        ):
            self.assertFalse(VALIDATOR.is_valid(record), record)


if __name__ == "__main__":
    unittest.main()
