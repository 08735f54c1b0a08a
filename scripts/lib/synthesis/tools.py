"""Running Yosys and OpenSTA."""

import os
import subprocess
from pathlib import Path


class SynthesisError(Exception):
    """A tool failed, or the design is not one that can be built."""


def run(command: list[str], folder: Path, what: str) -> str:
    """Returns the output. OpenSTA exits with 0 after an error, so this looks for one."""
    try:
        done = subprocess.run(
            command, cwd=folder, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True
        )
    except OSError as error:
        raise SynthesisError(f"{what}: cannot run {command[0]}: {error.strerror}") from error
    lines = done.stdout.splitlines()
    if done.returncode != 0 or any(line.startswith("Error:") for line in lines):
        raise SynthesisError(
            "\n".join([f"{what} failed with status {done.returncode}:", *lines[-40:]])
        )
    return done.stdout


def yosys(script: str, folder: Path, what: str) -> str:
    # With -q, read_slang's diagnostics would be lost.
    return run([os.environ.get("YOSYS", "yosys"), "-Q", "-T", "-p", script], folder, what)


def yosys_version() -> str:
    return run([os.environ.get("YOSYS", "yosys"), "-V"], Path.cwd(), "Yosys").split()[1]
