"""From a file's bytes to rows of text."""

import codecs
import csv
import io
import re
from collections import Counter
from collections.abc import Callable, Iterator
from functools import lru_cache
from typing import NamedTuple

from data.uploads.cells import INVISIBLE, REMEMBERED, Native, plain
from data.uploads.dates import is_date
from data.uploads.decisions import Decisions, UploadError
from data.uploads.limits import (
    LIMITS,
    MAX_BYTES,
    MAX_CELLS,
    MAX_COLUMNS,
    MAX_DATE_COLUMNS,
    MAX_LINE_LENGTH,
    MAX_ROWS,
    TOO_LARGE,
    TOO_LONG,
    TOO_MANY_CELLS,
    too_wide,
)
from data.uploads.workbook import Lines, workbook_lines

__all__ = ["LIMITS", "MAX_BYTES", "TOO_LARGE", "Checkpoint", "Native", "Row", "read_rows"]

CODE_PAGES = {
    "cp1252": "Windows, Western European",
    "cp1250": "Windows, Central European",
    "cp1251": "Windows, Cyrillic",
    "cp1253": "Windows, Greek",
    "cp1254": "Windows, Turkish",
    "cp1255": "Windows, Hebrew",
    "cp1256": "Windows, Arabic",
    "cp1257": "Windows, Baltic",
    "cp1258": "Windows, Vietnamese",
    "cp874": "Windows, Thai",
    "cp932": "Windows, Japanese",
    "cp936": "Windows, Simplified Chinese",
    "cp949": "Windows, Korean",
    "cp950": "Windows, Traditional Chinese",
    "cp850": "DOS, Western European",
    "mac_roman": "Macintosh",
}
MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
DELIMITERS = "\t;|,"
PUNCTUATION = INVISIBLE | {ord(mark) + 0xFEE0: mark for mark in ';|,"'} | {0xA0: " "}
"""What must be plain before lines are split: East Asian keyboards type full-width marks."""
Checkpoint = Callable[[], None]


class Row(NamedTuple):
    line: int
    cells: list[str]

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""


def read_rows(content: bytes, decisions: Decisions, checkpoint: Checkpoint) -> list[Row]:
    """The rows that are not empty, with their cells trimmed."""
    if len(content) > MAX_BYTES:
        raise UploadError(TOO_LARGE)
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise UploadError("This is an old or password-protected workbook. Save it as xlsx or CSV.")
    if content.startswith(b"PK\x03\x04"):
        lines = workbook_lines(content, decisions, checkpoint)
    else:
        lines = _delimited(_decode(content, decisions))
    rows: list[Row] = []
    size = paused_at = 0
    width = MAX_COLUMNS
    for line, cells in lines:
        size += len(cells) + 1
        if size > paused_at + 2000:
            paused_at = size
            checkpoint()
        if size > MAX_CELLS:
            raise UploadError(TOO_MANY_CELLS)
        if len(cells) > width and any(cells[width:]):
            if any(cells[MAX_DATE_COLUMNS:]) or not any(map(is_date, cells[width - 9 : width])):
                raise UploadError(too_wide(line))
            width = MAX_DATE_COLUMNS
        if any(cells):
            rows.append(Row(line, cells[:width]))
        if len(rows) > MAX_ROWS + 1:
            raise UploadError(TOO_LONG)
    if not rows:
        raise UploadError("The file is empty.")
    return rows


def _decode(content: bytes, decisions: Decisions) -> str:
    encoding = next((name for mark, name in MARKS if content.startswith(mark)), "utf-8")
    head = content[:2000]
    if encoding == "utf-8" and head.count(0) > len(head) / 4:
        encoding = "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    try:
        text = content.decode(encoding)
    except UnicodeDecodeError as error:
        if encoding != "utf-8":
            raise UploadError(f"The file is damaged: it is not whole {encoding} text.") from error
        # Digits are the same in every code page, so a wrong one shows only in the names.
        page = decisions.choose("encoding", "Code page (it is not Unicode)", CODE_PAGES, "cp1252")
        text = content.removeprefix(codecs.BOM_UTF8).decode(page, "replace")
    text = text.rstrip("\0")
    if "\0" in text or text.startswith("%PDF"):
        raise UploadError("The file holds bytes that are not text. Give a CSV, TSV or xlsx table.")
    for mark, meant in PUNCTUATION.items():
        text = text.replace(chr(mark), meant or "")
    return text


def _delimited(text: str) -> Lines:
    if max(text.count("\n"), text.count("\r")) > 2 * MAX_ROWS:
        raise UploadError(TOO_LONG)
    delimiter = _delimiter(text)
    if delimiter != ";" and re.search(r";[\r\n]", text[:100_000]):
        # A spreadsheet that expects semicolons pads each line of another table with them.
        text = re.sub(r"(?<!;);+(?=[\r\n]|\Z)", "", text)
    # As bytes: one emoji makes every character of a string take four.
    stream = io.TextIOWrapper(io.BytesIO(text.encode()), "utf-8")
    del text
    start, length = 1, 0

    def lines() -> Iterator[str]:
        nonlocal length
        while line := stream.readline(MAX_LINE_LENGTH + 1):
            length += len(line)
            if length > MAX_LINE_LENGTH:
                raise UploadError(f"Line {start} is longer than {MAX_LINE_LENGTH:,} characters.")
            yield line

    reader = csv.reader(lines(), delimiter=delimiter, skipinitialspace=True)
    shared = lru_cache(REMEMBERED)(plain)
    try:
        for cells in reader:
            if reader.line_num > start + 20:
                raise UploadError(f"Line {start} opens a quotation mark that is not closed.")
            yield start, list(map(shared, cells))
            start, length = reader.line_num + 1, 0
    except csv.Error as error:
        raise UploadError(
            f"Line {start} has an overlong cell. Is a quotation mark not closed?"
        ) from error


def _delimiter(text: str) -> str:
    """The one that splits the most lines alike. Commas come last: they may be in the numbers."""
    lines = [line for line in text[:100_000].splitlines() if line.strip()][:200]

    def agreement(delimiter: str) -> int:
        if not any(delimiter in line.rstrip(delimiter) for line in lines):
            return 0
        widths = Counter(len(next(csv.reader([line], delimiter=delimiter))) for line in lines)
        split = sum(count for width, count in widths.items() if width > 1)
        return len(lines) if split > 0.8 * len(lines) else split

    return max(DELIMITERS, key=agreement)
