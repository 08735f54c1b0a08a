"""The faults that can be planted, a seeded draw of them, and the sources that hold them all."""

import hashlib
import math
import re
from collections import Counter
from dataclasses import dataclass
from typing import Iterator

from .syntax import Node, Scanner, UnknownSyntax

# Each keeps the width and the sign of the expression, so that a dormant fault changes nothing.
OTHER_OPERATOR = {"+": "-", "-": "+", "*": "+", "&": "|", "|": "&", "^": "|", "&&": "||",
                  "||": "&&", "==": "!=", "!=": "==", "<": "<=", "<=": "<", ">": ">=", ">=": ">",
                  "<<": ">>", ">>": "<<", "<<<": ">>>", ">>>": ">>"}
OTHER_UNARY = {"!": "|", "~": "+", "-": "+", "&": "|", "|": "&", "^": "|"}
TABLE = re.compile(r"localparam logic \[[^\]]*\] (\w+)\[(\d+)\] =")
# What is constant in the default unit, so that many a change beside it would change nothing there.
SIZE_NAME = re.compile(r"\b(Datapath|Dense|Deep|Cut|ScalarPlace|early_piece|Used\w*"
                       r"|Has\w+|TakesTurns|TapLanes|PieceBytes|Points"
                       r"|lacks_feature|leads(_[io])?|FirstBy|\w*repeats"
                       r"|(in_|is_last_)?turns?(_[iq]|_word)?"
                       r"|(in_)?piece(_i|\d_q)?|first_lane(_i)?|lanes_minus_1|unsupported)\b")
SIZED = re.compile(r"(\d*'s?)([bdho])([\da-fA-F_]+)")


@dataclass(frozen=True)
class Fault:
    file: str
    line: int
    kind: str  # operator, constant, index, condition or named
    start: int
    end: int
    original: str
    faulty: str
    name: str = ""

    def __str__(self) -> str:
        if self.name:
            return f"{self.file}:{self.line}: {self.name}"
        return f"{self.file}:{self.line}: `{self.original}` -> `{self.faulty}`"


def one_line(text: str) -> str:
    return " ".join(re.sub(r"//.*", "", text).split())


def precedes(pattern: str, text: str, position: int) -> bool:
    """Whether the line's text before the position ends with a match of the pattern."""
    return bool(re.search(f"(?:{pattern})$", text[text.rfind("\n", 0, position) + 1:position]))


def chance(*parts: object) -> float:
    """In (0, 1). It depends on nothing else, so an edit elsewhere leaves a draw much as it was."""
    digest = hashlib.sha256(repr(parts).encode()).digest()
    return (int.from_bytes(digest[:6], "big") + 0.5) / 2**48


def other_number(text: str) -> str | None:
    if text == "'0":
        return "1'b1"
    if text.isdigit():
        return str(int(text) + 1)
    sized = SIZED.fullmatch(text)
    if not sized:
        return None
    return f"{sized[1]}d{int(sized[3], {'b': 2, 'o': 8, 'd': 10, 'h': 16}[sized[2]]) ^ 1}"


def other_select(text: str) -> str | None:
    """The neighbouring element, or the same range one place along."""
    if text.isdigit():
        return str(abs(int(text) - 1))
    if bounds := re.fullmatch(r"(\d+):(\d+)", text):
        step = -1 if int(bounds[2]) > 0 else 1
        return f"{int(bounds[1]) + step}:{int(bounds[2]) + step}"
    if "+:" in text:
        base, width = text.rsplit("+:", 1)
        return f"({base})^1+:{width}"
    return None if ":" in re.sub(r"\[.*\]|\?.*:", "", text) else f"({text})^1"


def changes_of(node: Node, text: str, tables: dict[str, int],
               seed: int) -> Iterator[tuple[str, str]]:
    """Each kind of fault at a node, with the text that takes the node's place."""
    def replaced(start: int, end: int, by: str) -> str:
        return text[node.start:start] + by + text[end:node.end]

    own = text[node.start:node.end]
    operator = node.operator
    if operator and node.kind == "unary" and operator.text in OTHER_UNARY:
        yield "operator", replaced(operator.start, operator.end, OTHER_UNARY[operator.text])
    elif operator and operator.text in OTHER_OPERATOR:
        # Brackets keep the operands together under an operator that binds differently.
        left, right = (text[child.start:child.end] if child.kind != "binary"
                       else f"({text[child.start:child.end]})" for child in node.children)
        yield "operator", f"{left} {OTHER_OPERATOR[operator.text]} {right}"
    elif node.kind == "number" and (number := other_number(own)):
        yield "constant", number
    for start, end in node.selects:
        if select := other_select(one_line(text[start:end])):
            yield "index", replaced(start, end, select)
    if len(node.selects) == 1 and (size := tables.get(own.split("[")[0])):
        start, end = node.selects[0]
        entry = int(size * chance(seed, own))
        yield "constant", f"{own} ^ (({text[start:end]}) == {entry})"
    if node.is_condition:
        yield "condition", "1'b1"
        yield "condition", "1'b0"


def find_faults(sources: dict[str, str], seed: int) -> list[Fault]:
    scanners = {file: Scanner(text) for file, text in sources.items()}
    for file, scanner in scanners.items():
        try:
            scanner.scan()
        except UnknownSyntax as error:
            token = error.args[0]
            line = sources[file].count("\n", 0, token.start) + 1
            raise ValueError(f"{file}:{line}: cannot parse an expression at '{token.text}'")

    # A function that a parameter calls runs before any fault can be picked.
    constant = set().union(*(scanner.constant_calls for scanner in scanners.values()))
    while True:
        before = len(constant)
        for scanner in scanners.values():
            for function, calls in scanner.calls_in.items():
                if function in constant:
                    constant |= calls
        if len(constant) == before:
            break

    tables = {name: int(size) for text in sources.values() for name, size in TABLE.findall(text)}
    return [Fault(file, sources[file].count("\n", 0, node.start) + 1, kind, node.start, node.end,
                  one_line(sources[file][node.start:node.end]), one_line(faulty))
            for file, scanner in scanners.items()
            for function, expression in scanner.expressions if function not in constant
            for node in expression.walk()
            if not SIZE_NAME.search(sources[file][node.start:node.end])
            for kind, faulty in changes_of(node, sources[file], tables, seed)]


def draw(faults: list[Fault], count: int, seed: int, refused: set[Fault]) -> list[Fault]:
    """One from each file first, then the rest from anywhere. The four kinds come equally often."""
    kinds = Counter(fault.kind for fault in faults)
    seen: Counter[tuple[str, str, str]] = Counter()
    ranks = {}
    for fault in faults:
        likeness = (fault.file, fault.original, fault.faulty)
        seen[likeness] += 1
        ranks[fault] = -math.log(chance(seed, likeness, seen[likeness])) * kinds[fault.kind]
    ranked = sorted((fault for fault in faults if fault not in refused), key=ranks.__getitem__)
    firsts = set({fault.file: fault for fault in reversed(ranked)}.values())
    drawn = sorted(ranked, key=lambda fault: fault not in firsts)[:count]
    return sorted(drawn, key=lambda fault: (fault.file, fault.start, fault.faulty))


def plant(text: str, numbered: list[tuple[int, Fault]]) -> str:
    """Makes each fault a choice on the C++ variable texsim_mutant. Lines keep their numbers."""
    insertions = []
    for number, fault in numbered:
        chosen = f'$c1("(texsim_mutant == {number})")'
        # At one place, what ends comes before what starts, and the shorter lies inside the longer.
        insertions.append((fault.start, 1, -fault.end, fault.kind != "condition", number,
                           f"({chosen} ? ({fault.faulty}) : ("))
        insertions.append((fault.end, 0, 0, False, 0, "))"))
    for insertion in sorted(insertions, reverse=True):
        text = text[:insertion[0]] + insertion[-1] + text[insertion[0]:]
    return text
