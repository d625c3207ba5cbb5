"""Tables and checks that `validate` and `calibrate` print, as Markdown."""

from collections.abc import Sequence
from dataclasses import dataclass, field


@dataclass
class Report:
    blocks: list[str] = field(default_factory=list)
    failures: list[str] = field(default_factory=list)

    def heading(self, text: str) -> None:
        self.blocks.append(f"### {text}")

    def paragraph(self, text: str) -> None:
        self.blocks.append(text)

    def table(self, header: Sequence[str], rows: Sequence[Sequence[str]]) -> None:
        """The first column is words; the others are figures."""
        widths = [max(3, *map(len, column)) for column in zip(header, *rows, strict=True)]
        rule = ["-" * widths[0], *("-" * (width - 1) + ":" for width in widths[1:])]

        def line(cells: Sequence[str]) -> str:
            figures = [cell.rjust(width) for cell, width in zip(cells[1:], widths[1:], strict=True)]
            return "| " + " | ".join([cells[0].ljust(widths[0]), *figures]) + " |"

        self.blocks.append("\n".join(map(line, [header, rule, *rows])))

    def check(self, passed: bool, claim: str) -> str:
        """Record a requirement, and return its verdict as a line of a list."""
        if not passed:
            self.failures.append(claim)
        return f"- {'Met' if passed else 'FAILED'}: {claim}"

    def __str__(self) -> str:
        return "\n\n".join(self.blocks)
