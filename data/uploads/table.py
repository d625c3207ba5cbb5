"""From a file's bytes to rows of text."""

import codecs
import csv
import io
import unicodedata
import warnings
import zipfile
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from datetime import date
from itertools import islice
from typing import NamedTuple

from data.uploads.decisions import Decisions, UploadError

MAX_BYTES = 10_000_000
MAX_UNPACKED_BYTES = 30_000_000
MAX_ROWS = 200_000
MAX_COLUMNS = 200
MAX_CELLS = 3_000_000
MAX_CELL_LENGTH = 200
LIMITS = (
    f"At most {MAX_BYTES // 1_000_000} MB, {MAX_ROWS:,} rows and {MAX_COLUMNS} columns. "
    f"A workbook may unpack to {MAX_UNPACKED_BYTES // 1_000_000} MB."
)
TOO_LARGE = f"The file is larger than {MAX_BYTES // 1_000_000} MB. Keep only the region you need."
TOO_LONG = f"The table has more than {MAX_ROWS:,} rows. Keep only the region you need."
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
INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\x1a"))
Checkpoint = Callable[[], None]


class Native(str):
    """A number that a workbook stored as one: its point is a decimal point in any country."""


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
    packed = content.startswith(b"PK\x03\x04")
    lines = _sheet(content, decisions) if packed else _delimited(_decode(content, decisions))
    rows: list[Row] = []
    size = 0
    for line, cells in lines:
        if line % 500 == 0:
            checkpoint()
        size += len(cells) + 1
        if size > MAX_CELLS:
            raise UploadError(f"The table has more than {MAX_CELLS:,} cells. Remove some columns.")
        if any(cells[MAX_COLUMNS:]):
            raise UploadError(
                f"Line {line} has more than {MAX_COLUMNS} columns. Dates must run down the table."
            )
        if any(cells):
            rows.append(Row(line, cells[:MAX_COLUMNS]))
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
    return text if text.isascii() and "\x1a" not in text else _plain(text)


def _plain(text: str) -> str:
    return unicodedata.normalize("NFKC", text).translate(INVISIBLE)


def _delimited(text: str) -> Iterator[tuple[int, list[str]]]:
    if max(text.count("\n"), text.count("\r")) > 2 * MAX_ROWS:
        raise UploadError(TOO_LONG)
    delimiter = _delimiter(text)
    reader = csv.reader(io.StringIO(text, None), delimiter=delimiter, skipinitialspace=True)
    start = 1
    try:
        for cells in reader:
            if reader.line_num > start + 20:
                raise UploadError(f"Line {start} opens a quotation mark that is not closed.")
            yield start, [cell.strip()[:MAX_CELL_LENGTH] for cell in cells]
            start = reader.line_num + 1
    except csv.Error as error:
        raise UploadError(
            f"Line {start} has an overlong cell. Is a quotation mark not closed?"
        ) from error


def _delimiter(text: str) -> str:
    """The one that splits the most lines alike. Commas come last: they may be in the numbers."""
    lines = [line for line in text[:100_000].splitlines() if line.strip()][:200]

    def agreement(delimiter: str) -> int:
        widths = Counter(len(next(csv.reader([line], delimiter=delimiter))) for line in lines)
        split = sum(count for width, count in widths.items() if width > 1)
        return len(lines) if split > 0.8 * len(lines) else split

    return max(DELIMITERS, key=agreement)


def _sheet(content: bytes, decisions: Decisions) -> Iterator[tuple[int, list[str]]]:
    """Streamed by openpyxl. A reader that builds the whole grid is undone by one far cell."""
    from openpyxl import load_workbook

    try:
        _check_packing(content)
        with warnings.catch_warnings(action="ignore", category=UserWarning):
            book = load_workbook(io.BytesIO(content), read_only=True, data_only=True)
        sheets = {sheet.title: sheet for sheet in book.worksheets if sheet.sheet_state == "visible"}
        for sheet in sheets.values():
            sheet.reset_dimensions()  # writers often misstate them
        name = next(iter(sheets))
        if len(sheets) > 1:
            tables = [title for title, sheet in sheets.items() if _is_table(sheet.values)]
            name = decisions.choose(
                "sheet",
                "Sheet",
                {title: title for title in sheets},
                tables[0] if len(tables) == 1 else None,
                "The workbook has several sheets. Which holds the table?",
            )
        for line, values in enumerate(sheets[name].values, 1):
            yield line, [_text(value) for value in values]
    except UploadError:
        raise
    except Exception as error:  # openpyxl lets through whatever its parsers raise
        raise UploadError("This is not an xlsx workbook, or it is damaged.") from error


def _check_packing(content: bytes) -> None:
    """Refuse by the declared sizes before unpacking anything, then hold each part to its own."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        parts = archive.infolist()
        if (size := sum(part.file_size for part in parts)) > MAX_UNPACKED_BYTES:
            raise UploadError(
                f"The workbook unpacks to {size / 1e6:,.0f} MB, over the limit of "
                f"{MAX_UNPACKED_BYTES // 1_000_000} MB. Save the table alone, as CSV."
            )
        for part in parts:
            if part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise zipfile.BadZipFile(part.compress_type)
            # Asking for a byte more than was declared fails the checksum if there is one.
            part.file_size += 1
            with archive.open(part) as stream:
                text = stream.read(part.file_size)
            if len(text) == part.file_size:
                raise zipfile.BadZipFile(part.filename)
            if text.count(b"</row>") > MAX_ROWS + 1:
                raise UploadError(TOO_LONG)


def _is_table(rows: Iterable[tuple[object, ...]]) -> bool:
    return sum(sum(value is not None for value in row) > 1 for row in islice(rows, 60)) > 3


def _text(value: object) -> str:
    if isinstance(value, date):
        return value.isoformat()[:10]
    if isinstance(value, int | float) and not isinstance(value, bool):
        return Native(repr(value).removesuffix(".0"))
    return "" if value is None else _plain(str(value)[:MAX_CELL_LENGTH]).strip()
