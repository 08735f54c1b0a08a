"""Prints tables a row at a time, and holds figures to their targets."""

from collections.abc import Sequence


def print_row(cells: Sequence[str]) -> None:
    print(f"| {' | '.join(cells)} |", flush=True)


def print_head(title: str, columns: Sequence[str]) -> None:
    print(f"\n{title}:\n")
    print_row(columns)
    print_row(["---"] * len(columns))


class Targets:
    """Each function returns a cell's text, and remembers the verdict."""

    def __init__(self) -> None:
        self.count = 0
        self.missed: dict[str, list[str]] = {}

    def judge(self, target: str, frame: str, is_met: bool, text: str) -> str:
        self.count += 1
        if not is_met:
            self.missed.setdefault(target, []).append(frame)
        return f"{text}: {'met' if is_met else '**missed**'}"

    def at_least(self, target: str, frame: str, ratio: float, least: float) -> str:
        return self.judge(target, frame, ratio >= least, f"{ratio:.3g}x, target {least:.3g}")

    def at_most(self, target: str, frame: str, ratio: float, most: float) -> str:
        return self.judge(target, frame, ratio <= most, f"{ratio:.3g}x, limit {most:.3g}")

    def print_summary(self) -> None:
        if self.count == 0:
            return
        misses = sum(len(frames) for frames in self.missed.values())
        print(f"\nTargets met: {self.count - misses} of {self.count}.")
        for target, frames in self.missed.items():
            print(f"- {target} is missed on {', '.join(frames)}")
