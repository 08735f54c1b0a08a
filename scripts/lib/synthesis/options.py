"""What --config, -G and --json mean to both scripts/synth and scripts/fpga."""

import json
import os
from collections.abc import Mapping
from pathlib import Path

from whole_file import whole_file

from .tools import SynthesisError, run


def parameters_of(texsim: str, config: str | None, overrides: list[str]) -> list[str]:
    """Those of the configuration, then the overrides, which take their place."""
    settings = []
    if config is not None:
        command = [texsim, "verilate", "--parameters", f"--config={config}"]
        output = run(command, Path.cwd(), "--config")
        settings = [line for line in output.splitlines() if " " not in line]  # else a warning
    by_name = {setting.partition("=")[0]: setting for setting in settings + overrides}
    return list(by_name.values())


def check_json_path(path: Path) -> None:
    """Before minutes of work."""
    if path.suffix != ".json" or path.is_dir() or not os.access(path.resolve().parent, os.W_OK):
        raise SynthesisError(f"--json {path}: expected a .json file in a writable folder")


def write_json(path: Path, figures: Mapping[str, object]) -> None:
    with whole_file(path) as partial:
        partial.write_text(json.dumps(figures, indent=1) + "\n")
