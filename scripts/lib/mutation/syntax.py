"""Finds the expressions of a SystemVerilog file that are evaluated as the design runs."""

import re
from dataclasses import dataclass, field
from typing import Iterator

TOKEN = re.compile(r"""
    (?P<blank>\s+|//[^\n]*|/\*.*?\*/|`ifndef\ SYNTHESIS.*?`endif
      # What tex_core leaves out of its pipeline, or leaves unconnected.
      | if\ \((?:FlagsFailures|SweepsRanges)\).*?end\ else(?=\ begin\ :\ g_no_)
      | SweepsRanges\ &&\ \w+\ \?\ \S+\ :
      | assign\ (?:stalls_o|awaits_lines_o|waits_o)\ .*?;)
  | (?P<number>\d*'s?[bdho][\da-fA-F_xz?]+|'[01]|\d[\d_]*)
  | (?P<name>[$`]?\w+(?:::\w+)?)
  | (?P<symbol>"[^"]*"|<<<=?|>>>=?|<<=?|>>=?|[-+*|&^<>=!]=|&&|\|\||[-+]:|\*\*|'[({]|\S)
""", re.VERBOSE | re.DOTALL)

# From the loosest binding to the tightest.
LEVELS = ["||", "&&", "|", "^", "&", "== !=", "< <= > >= inside", "<< >> <<< >>>", "+ -", "* / %",
          "**"]
BINDING = {operator: level for level, line in enumerate(LEVELS) for operator in line.split()}
UNARY = {"!", "~", "-", "+", "&", "|", "^"}
ASSIGNMENTS = {"=", "<=", "+=", "-=", "*=", "|=", "&=", "^=", "<<=", ">>=", ">>>="}
NOT_IN_DEFAULT_UNIT = ("g_small", "g_deep")  # how the names of such generate blocks start
DENSE_CALLS = ("booth", "squared", "signed_squared")  # the default unit makes none
OPENING = {"(", "[", "{", "'(", "'{"}
CLOSING = {")", "]", "}"}


@dataclass(frozen=True)
class Token:
    kind: str
    text: str
    start: int
    end: int


@dataclass
class Node:
    """An expression. `kind` is number, name, unary, binary, choice or other."""

    kind: str
    start: int
    end: int
    children: list["Node"] = field(default_factory=list)
    operator: Token | None = None
    selects: list[tuple[int, int]] = field(default_factory=list)  # of a name: inside each [ ]
    is_condition: bool = False

    def walk(self) -> Iterator["Node"]:
        yield self
        for child in self.children:
            yield from child.walk()


class UnknownSyntax(Exception):
    pass


def tokenize(text: str) -> list[Token]:
    return [Token(match.lastgroup or "", match.group(), match.start(), match.end())
            for match in TOKEN.finditer(text) if match.lastgroup != "blank"]


class Scanner:
    """Walks the statements, and parses the values that they assign, test, return or connect.

    What must be constant is skipped: parameters, types, loop headers, ranges and replications.
    """

    def __init__(self, text: str) -> None:
        self.tokens = tokenize(text) + [Token("end", "", len(text), len(text))] * 3
        self.at = 0
        self.expressions: list[tuple[str, Node]] = []  # each with the function that it is in
        self.constant_calls: set[str] = set()  # in parameters, types and ranges
        self.calls_in: dict[str, set[str]] = {}  # for each function

    def scan(self) -> None:
        function = ""
        while self.peek():
            first = self.at
            if self.peek() == "function":
                function = self.function_name()
            elif self.peek() == "endfunction":
                function = ""
            node = self.statement_part()
            if node:
                self.expressions.append((function, node))
            self.calls_in.setdefault(function, set()).update(self.calls_since(first))

    def function_name(self) -> str:
        ahead = 1
        while self.peek(ahead + 1) != "(" or self.peek(ahead).startswith("$"):
            ahead += 1
        return self.peek(ahead)

    def statement_part(self) -> Node | None:
        first = self.at
        word = self.take().text
        if word in ("localparam", "parameter", "typedef"):
            while self.peek() not in (";", ")"):
                self.skip()
            self.constant_calls.update(self.calls_since(first))
        elif word == "begin" and self.peek(1).startswith(NOT_IN_DEFAULT_UNIT):
            depth = 1
            while depth:
                depth += {"begin": 1, "end": -1}.get(self.take().text, 0)
        elif word in ("for", "#", "@", "case", "casez"):
            self.skip()
        elif word == "[":
            self.at = first
            self.skip()
            # A declaration's range comes after a type; a select of a target comes before its `=`.
            if self.tokens[first - 1].text in ("logic", "signed"):
                self.constant_calls.update(self.calls_since(first))
        elif word == "if":
            self.expect("(")
            node = self.expression()
            self.expect(")")
            node.is_condition = True
            if (self.peek(), self.peek(1)) != ("begin", ":"):  # else it is a generate block's
                return node
        elif word in ASSIGNMENTS or (word == "return" and self.peek() != ";"):
            return self.expression()
        elif word == "." and self.peek().endswith("_i") and self.peek(1) == "(":
            self.at += 2
            return self.expression()
        return None

    def expression(self) -> Node:
        condition = self.operation(0)
        if self.peek() != "?":
            return condition
        self.take()
        condition.is_condition = True
        chosen = self.expression()
        self.expect(":")
        other = self.expression()
        return Node("choice", condition.start, other.end, [condition, chosen, other])

    def operation(self, least_binding: int) -> Node:
        left = self.operand()
        while BINDING.get(self.peek(), -1) >= least_binding:
            operator = self.take()
            if operator.text == "inside":
                self.skip()
                left = self.node("other", left.start, [left])
                continue
            right = self.operation(BINDING[operator.text] + 1)
            left = Node("binary", left.start, right.end, [left, right], operator)
        return left

    def operand(self) -> Node:
        token = self.take()
        if token.text in UNARY:
            inner = self.operand()
            return Node("unary", token.start, inner.end, [inner], token)
        if token.text == "(":
            node = self.node("other", token.start, self.items(")"))
        elif token.text in ("{", "'{"):
            node = self.node("other", token.start, self.items("}"))
        elif token.text in ("$bits", "$clog2"):
            self.skip()
            node = self.node("other", token.start, [])
        elif token.kind == "name" and self.peek() == "(":
            self.take()
            arguments = self.items(")")
            node = self.node("other", token.start, [] if token.text in DENSE_CALLS else arguments)
        elif token.kind == "name":
            node = self.selected_name(token)
        elif token.kind == "number":
            node = self.node("number", token.start, [])
        else:
            raise UnknownSyntax(token)
        if self.peek() == "'(":  # what came before is a width or a type
            self.take()
            node = self.node("other", token.start, self.items(")"))
        return node

    def selected_name(self, name: Token) -> Node:
        selects = []
        while self.peek() in ("[", "."):
            if self.peek() == ".":
                self.at += 2
                continue
            start = self.tokens[self.at].end
            self.skip()
            selects.append((start, self.tokens[self.at - 1].start))
        return Node("name", name.start, self.tokens[self.at - 1].end, selects=selects)

    def items(self, closing: str) -> list[Node]:
        """Arguments, or the parts of a concatenation or a pattern, and their closing bracket."""
        items = []
        while self.peek() != closing:
            key = self.peek() if self.peek(1) == ":" else ""
            if key:
                self.at += 2
            if self.peek() in ("<<", ">>"):  # streaming
                while self.peek() != "{":
                    self.skip()
            item = self.expression()
            if self.peek() == "{":  # what came before is a count
                item = self.operand()
            if key != "default":
                items.append(item)
            if self.peek() != closing:
                self.expect(",")
        self.take()
        return items

    def node(self, kind: str, start: int, children: list[Node]) -> Node:
        return Node(kind, start, self.tokens[self.at - 1].end, children)

    def calls_since(self, first: int) -> Iterator[str]:
        return (self.tokens[at].text.split("::")[-1] for at in range(first, self.at)
                if self.tokens[at].kind == "name" and self.tokens[at + 1].text == "(")

    def peek(self, ahead: int = 0) -> str:
        return self.tokens[self.at + ahead].text

    def take(self) -> Token:
        if not self.peek():
            raise UnknownSyntax(self.tokens[self.at])
        self.at += 1
        return self.tokens[self.at - 1]

    def expect(self, text: str) -> None:
        if self.peek() != text:
            raise UnknownSyntax(self.tokens[self.at])
        self.take()

    def skip(self) -> None:
        """Skips a token, or a whole bracket."""
        if self.take().text in OPENING:
            while self.peek() not in CLOSING:
                self.skip()
            self.take()
