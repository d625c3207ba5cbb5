"""Numbers, with either decimal mark and any thousands separator."""

import math
import re
from collections.abc import Mapping, Sequence
from itertools import pairwise
from statistics import median

from data.regions import MAX_COUNT
from data.uploads.decisions import Decisions, UploadError, shown
from data.uploads.table import Native

MARKS = {"point": "1,234.5 (decimal point)", "comma": "1.234,5 (decimal comma)"}
MISSING = {"", "-", "--", ".", "..", "...", ":", "?", "na", "n/a", "n.a.", "#n/a", "nan", "null",
           "none", "nd", "n.d.", "\u2013", "\u2014"}  # fmt: skip
SEPARATORS = {"point": (".", ","), "comma": (",", ".")}
PATTERNS = {
    mark: re.compile(
        rf"[-+]?([0-9]+|[1-9][0-9]{{0,2}}([{group} '][0-9]{{2,3}})*[{group} '][0-9]{{3}}|(?=[{point}][0-9]))"  # noqa: E501
        rf"([{point}][0-9]*)?(e[-+]?[0-9]{{1,3}})?"
    )
    for mark, (point, group) in SEPARATORS.items()
}
SIGNS = str.maketrans({"\u2212": "-", "\u2013": "-", "\u2019": "'"})


def is_missing(text: str) -> bool:
    return text.lower() in MISSING


def is_number(text: str) -> bool:
    return any(parse(text, mark) is not None for mark in MARKS)


def parse(text: str, mark: str) -> float | None:
    if isinstance(text, Native):
        return float(text)
    if text.isascii() and text.isdigit():
        return float(text)
    text = text.lower().translate(SIGNS).removeprefix("'").removesuffix("%").strip()
    if text.startswith("(") and text.endswith(")"):
        text = "-" + text[1:-1]
    if not PATTERNS[mark].fullmatch(text):
        return None
    point, group = SEPARATORS[mark]
    return float(re.sub(f"[{group} ']", "", text).replace(point, "."))


def decimal_mark(columns: Mapping[str, Sequence[str]], decisions: Decisions) -> str:
    """One mark for the whole table, from each role's cells in order of date."""
    both = [
        [(text, parse(text, "point"), parse(text, "comma")) for text in column if text]
        for column in columns.values()
    ]
    differing = [cell for column in both for cell in column if cell[1] != cell[2]]
    if not differing:
        return "point"
    votes = [(point is not None) - (comma is not None) for _, point, comma in differing]
    found = None if not any(votes) else "point" if sum(votes) >= 0 else "comma"
    text, point, comma = differing[0]
    found = found or _by_neighbours(both)
    counts = (cells for role, cells in zip(columns, both, strict=True) if role != "employment")
    if not found and all(cell[1] == cell[2] for cells in counts for cell in cells):
        # Employment may be in any unit, so 949,996 and 949.996 give the same shares.
        found = "point" if "," in text else "comma"
    return decisions.choose(
        "decimal",
        "Numbers are written",
        MARKS,
        found,
        f"The numbers can be read in two ways: {shown(text)} may be {point or 0:g} or "
        f"{comma or 0:g}. Which is the decimal mark?",
    )


def _by_neighbours(columns: list[list[tuple[str, float | None, float | None]]]) -> str | None:
    """After 987, 1.012 is a thousand and twelve: the readings differ a thousandfold."""
    jumps: dict[str, list[float]] = {mark: [] for mark in MARKS}
    for column in columns:
        for (_, *first), (_, *second) in pairwise(column):
            if (first[0] == first[1]) != (second[0] == second[1]):
                for mark, one, other in zip(MARKS, first, second, strict=True):
                    if one and other:
                        jumps[mark].append(abs(math.log10(abs(one)) - math.log10(abs(other))))
    return next((mark for mark, sizes in jumps.items() if sizes and median(sizes) < 1), None)


def read_number(line: int, text: str, column: str, mark: str) -> float:
    """NaN where the cell is empty or marked as missing."""
    if is_missing(text):
        return math.nan
    value = parse(text, mark)
    if value is None or not abs(value) <= MAX_COUNT:
        fault = "is not a number written as the others are" if value is None else "is too large"
        raise UploadError(
            f"Line {line}, column {shown(column)}: {shown(text)} {fault}. Mend it or empty it."
        )
    return value
