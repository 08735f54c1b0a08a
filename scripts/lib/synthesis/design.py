"""The elaborated design, as its distinct modules.

Yosys makes a module for each instance. Without their generated names, the instances of one module
with the same parameters have the same text, and need to be synthesized only once.
"""

import hashlib
import re
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

from .tools import SynthesisError, yosys

RAM_MODULE = "tex_ram"

MODULE = re.compile(r"^module \\(\S+)\n(.*?)^end\n", re.M | re.S)
ATTRIBUTE = re.compile(r"^ *attribute .*\n", re.M)
WIRE = re.compile(r"^  wire .*\n", re.M)
PORT_NUMBER = re.compile(r" (input|output) \d+ ")
GENERATED_NAME = re.compile(r'(?<=[\s"])(?<!  cell )\$[^\s"]+')
INSTANCE = re.compile(r"^  cell \\(\S+) (\S+)\n(.*?)^  end\n", re.M | re.S)


@dataclass(frozen=True)
class Ram:
    width_bits: int
    depth: int

    @property
    def name(self) -> str:
        return f"{RAM_MODULE}_{self.depth}x{self.width_bits}"

    def ports(self) -> list[tuple[str, str, int]]:
        """The direction, name and width of each."""
        address_bits = max(1, (self.depth - 1).bit_length())
        return [
            ("input", "clk_i", 1),
            ("input", "write_i", 1),
            ("input", "write_address_i", address_bits),
            ("input", "write_data_i", self.width_bits),
            ("input", "read_i", 1),
            ("input", "read_address_i", address_bits),
            ("output", "read_data_o", self.width_bits),
        ]

    def port_wires(self) -> str:
        return "".join(
            f"  wire width {width} {direction} {number} \\{name}\n"
            for number, (direction, name, width) in enumerate(self.ports(), 1)
        )


@dataclass(eq=False)
class Module:
    source_name: str
    # With a digest of its contents, since parameters make several of one source.
    name: str
    port_wires: str
    body: str
    children: dict[str, "Module"]  # by the name that `body` gives the child's type
    child_counts: Counter["Module"]
    rams: Counter[Ram]

    def instances(self) -> Counter["Module"]:
        """How often each module occurs in this one, itself included."""
        counts = Counter([self])
        for child, count in self.child_counts.items():
            for module, inner_count in child.instances().items():
                counts[module] += count * inner_count
        return counts

    def rtlil(self) -> str:
        """This module as `top`, with its children as black boxes."""
        boxes = {name: child.port_wires for name, child in self.children.items()}
        boxes |= {ram.name: ram.port_wires() for ram in self.rams}
        return "".join(
            [
                f"attribute \\blackbox 1\nmodule \\{name}\n{wires}end\n"
                for name, wires in boxes.items()
            ]
            + [f"module \\top\n{self.port_wires}{self.body}end\n"]
        )


def digest(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()[:16]


def canonical(text: str) -> tuple[str, str]:
    """A module's port wires and the rest, free of all that differs between its instances."""
    names: dict[str, str] = {}

    def renamed(part: str) -> str:
        return GENERATED_NAME.sub(lambda match: names.setdefault(match[0], f"$n{len(names)}"), part)

    text = ATTRIBUTE.sub("", text)
    cells = renamed(WIRE.sub("", text))
    wires: list[str] = WIRE.findall(text)
    wires.sort(key=lambda wire: wire.split()[-1])
    ports = [wire for wire in wires if PORT_NUMBER.search(wire)]
    inner = [wire for wire in wires if not PORT_NUMBER.search(wire)]
    used = [renamed(wire) for wire in inner if " \\" in wire or wire.split()[-1] in names]
    return (
        "".join(PORT_NUMBER.sub(rf" \1 {n} ", wire) for n, wire in enumerate(ports, 1)),
        "".join(sorted(used)) + cells,
    )


def parameter(cell: str, name: str) -> int:
    value = re.findall(rf"parameter (?:signed )?\\{name} (\S+)", cell)[0]
    return int(value.partition("'")[2], 2) if "'" in value else int(value)


class Reader:
    def __init__(self, rtlil: str) -> None:
        self.texts = dict(MODULE.findall(rtlil))
        self.distinct: dict[str, Module] = {}

    def module(self, instance_name: str) -> Module:
        # A child's type is named by a number, so a change inside it leaves its parent's text alone.
        types: dict[Module, str] = {}
        child_counts: Counter[Module] = Counter()
        rams: Counter[Ram] = Counter()

        def instance(match: re.Match[str]) -> str:
            if match[1] == RAM_MODULE:
                ram = Ram(parameter(match[3], "Width"), parameter(match[3], "Depth"))
                rams[ram] += 1
                type_name = ram.name
            else:
                child = self.module(match[1])
                child_counts[child] += 1
                type_name = types.setdefault(child, f"tex_child_{len(types)}")
            lines = sorted(line for line in match[3].splitlines(True) if " connect " in line)
            return f"  cell \\{type_name} {match[2]}\n{''.join(lines)}  end\n"

        port_wires, body = canonical(INSTANCE.sub(instance, self.texts[instance_name]))
        source_name = instance_name.partition("$")[0]
        name = f"{source_name}_{digest(port_wires + body + ''.join(c.name for c in types))}"
        children = {type_name: child for child, type_name in types.items()}
        return self.distinct.setdefault(
            name, Module(source_name, name, port_wires, body, children, child_counts, rams)
        )


def with_includes(file: Path) -> str:
    """A source's text, then that of the files it includes from its own folder or the one above."""
    text = file.read_text()
    included = [folder / name for name in re.findall(r'`include "(.+)"', text)
                for folder in (file.parent, file.parent.parent)]
    return text + "".join(each.read_text() for each in included if each.is_file())


def check_parameters(settings: list[str], top_file: Path) -> None:
    """read_slang would ignore a misspelt name."""
    for setting in settings:
        if not re.fullmatch(r"\w+=\S+", setting):
            raise SynthesisError(f"-G {setting}: expected NAME=VALUE")
        if not top_file.is_file():
            raise SynthesisError(f"-G needs the top module to be in {top_file}")
        names = re.findall(r"\bparameter\b[^=;]*?(\w+)\s*=", with_includes(top_file))
        if setting.partition("=")[0] not in names:
            raise SynthesisError(f"-G {setting}: {top_file.name} has only {', '.join(names)}")


def read_command(file_list: Path, top: str, parameters: list[str], folder: Path) -> str:
    """What makes a Yosys that runs in `folder` read the design. More options may follow it."""
    if not file_list.is_file():
        raise SynthesisError(f"{file_list}: no such file")
    check_parameters(parameters, file_list.with_name(f"{top}.sv"))
    # In a command file, unlike on Yosys's command line, a path may have spaces.
    arguments = [f'-F "{file_list}"', f"--top {top}", *(f"-G {setting}" for setting in parameters)]
    (folder / "arguments.f").write_text("\n".join(arguments) + "\n")
    return "read_slang --ignore-assertions -f arguments.f"


def elaborate(file_list: Path, top: str, parameters: list[str], folder: Path) -> Module:
    yosys(
        f"{read_command(file_list, top, parameters, folder)} --keep-hierarchy"
        f" --blackboxed-module {RAM_MODULE}; write_rtlil design.il",
        folder,
        "reading the RTL",
    )
    return Reader((folder / "design.il").read_text()).module(top)
