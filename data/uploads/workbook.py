"""The rows of an xlsx workbook (ECMA-376, part 1, section 18), streamed.

openpyxl builds an object for every cell and style. calamine builds the whole grid, so that one far
cell undoes it, and it reads an error such as #REF! as an empty cell.
"""

import posixpath
import re
import zipfile
import zlib
from collections.abc import Callable, Iterator
from datetime import date, timedelta
from functools import lru_cache
from itertools import islice, product
from string import ascii_uppercase
from xml.etree.ElementTree import Element
from xml.parsers.expat import ExpatError

from data.uploads import limits
from data.uploads.archive import SAVE_ALONE, Archive, local
from data.uploads.cells import REMEMBERED, Native, plain
from data.uploads.decisions import Decisions, UploadError
from data.uploads.sheets import NEXT_ROW, items, joined

DAMAGE = (
    ArithmeticError,
    EOFError,
    ExpatError,
    LookupError,
    OSError,
    RuntimeError,
    ValueError,
    zipfile.BadZipFile,
    zlib.error,
)
LETTERS = ("".join(name) for size in (1, 2, 3) for name in product(ascii_uppercase, repeat=size))
COLUMNS = {letters: index for index, letters in enumerate(islice(LETTERS, limits.MAX_DATE_COLUMNS))}
DATE_FORMATS = {str(n) for n in (*range(14, 18), 22, *range(27, 32), 36, *range(50, 59))}
"""The built-in ones. Those from 27 on are East Asian."""
NOT_A_CODE = re.compile(r'"[^"]*"|\[[^\]]*\]|[\\_*].')
ESCAPE = re.compile(r"_x(00[0-9A-Fa-f]{2})_")
Lines = Iterator[tuple[int, list[str]]]


def workbook_lines(content: bytes, decisions: Decisions, checkpoint: Callable[[], None]) -> Lines:
    """Each row's number and cells, from the sheet that holds the table."""
    try:
        book = _Book(Archive(content, checkpoint))
        yield from book.lines(_chosen_sheet(book, decisions))
    except UploadError:
        raise
    except DAMAGE as error:
        raise UploadError("This is not an xlsx workbook, or it is damaged.") from error


def _chosen_sheet(book: "_Book", decisions: Decisions) -> str:
    if len(book.sheets) < 2:
        return list(book.sheets)[-1]
    tables = [name for name in book.sheets if _is_table(book.lines(name))]
    return decisions.choose(
        "sheet",
        "Sheet",
        {name: name for name in book.sheets},
        tables[0] if len(tables) == 1 else None,
        "The workbook has several sheets. Which holds the table?",
    )


def _is_table(lines: Lines) -> bool:
    try:
        filled = 0
        for _, cells in islice(lines, 60):
            if len(cells) > limits.MAX_COLUMNS:
                return True
            filled += sum(map(bool, cells)) > 1
        return filled > 3
    except UploadError:  # past a limit, which matters only if this sheet is chosen
        return True


class _Book:
    def __init__(self, archive: Archive) -> None:
        self._archive = archive
        main = dict(self._links("").values())["officeDocument"]
        links = self._links(main)
        parts = {kind: part for kind, part in links.values() if part in archive}
        self.sheets: dict[str, str] = {}
        for _, sheet in self._few(main, 2, "sheet"):
            link = next((value for key, value in sheet.items() if key.endswith(":id")), "")
            kind, part = links.get(link, ("", ""))
            if kind == "worksheet" and sheet.get("state", "visible") == "visible":
                self.sheets[sheet.attrib["name"][: limits.MAX_CELL_LENGTH]] = part
        from_1904 = any(
            element.get("date1904") in ("1", "true")
            for _, element in self._few(main, 1, "workbookPr")
        )
        self._epoch = date(1904, 1, 1) if from_1904 else date(1899, 12, 30)
        self._date_styles = self._dated(parts["styles"]) if "styles" in parts else set()
        strings = archive.elements(parts["sharedStrings"], 1) if "sharedStrings" in parts else ()
        self._strings = [plain(_unescaped(joined(item))) for _, item in strings]

    def lines(self, sheet: str) -> Lines:
        text_of = lru_cache(REMEMBERED)(self._text)
        line = 0
        cells: list[str] = []
        for row, letters, style, kind, value in items(self._archive, self.sheets[sheet]):
            if row:
                if line:
                    yield line, cells
                line, cells = line + 1 if row == NEXT_ROW else int(float(row)), []
                continue
            text = text_of(value[: limits.MAX_CELL_LENGTH], kind, style) if value else ""
            filled = len(cells)
            column = COLUMNS.get(letters, limits.MAX_DATE_COLUMNS) if letters else filled
            if column >= limits.MAX_DATE_COLUMNS:
                if text:
                    raise UploadError(limits.too_wide(line))
            elif column >= limits.MAX_COLUMNS and letters and not text:
                continue
            elif column == filled:
                cells.append(text)
            else:
                cells += [""] * (column + 1 - filled)
                cells[column] = text
        yield line, cells

    def _text(self, value: str, kind: str, style: str) -> str:
        if kind == "s":
            return self._strings[int(value)]
        if kind == "b":
            return str(value.strip() in ("1", "true"))
        if kind == "d":
            return value.strip()[:10]
        if kind not in ("", "n"):
            return plain(_unescaped(value))
        number = float(value)
        if (style or "0") in self._date_styles and 1 <= number < 2_900_000:
            # To the second, as a date that a formula made can fall just short of midnight.
            return (self._epoch + timedelta(seconds=round(number * 86_400))).isoformat()
        return Native(repr(number).removesuffix(".0"))

    def _links(self, part: str) -> dict[str, tuple[str, str]]:
        """The kind and the name of each part that this one refers to."""
        folder, name = posixpath.split(part)
        listing = posixpath.join(folder, "_rels", f"{name}.rels")
        return {
            link.attrib["Id"]: (
                link.attrib["Type"].rpartition("/")[2],
                posixpath.normpath(posixpath.join("/", folder, link.attrib["Target"])).lstrip("/"),
            )
            for _, link in self._few(listing, 1, "Relationship")
        }

    def _few(self, part: str, depth: int, name: str) -> Iterator[tuple[str, Element]]:
        named = (pair for pair in self._archive.elements(part, depth) if local(pair[1].tag) == name)
        yield from islice(named, limits.MAX_PARTS)
        if next(named, None):
            raise UploadError(f"The workbook has over {limits.MAX_PARTS:,} parts. {SAVE_ALONE}")

    def _dated(self, part: str) -> set[str]:
        """The styles that show a number as a date."""
        formats, styles = set(DATE_FORMATS), []
        for count, (parent, element) in enumerate(self._archive.elements(part, 2)):
            if count >= limits.MAX_STYLES:
                raise UploadError(
                    f"The workbook has more than {limits.MAX_STYLES:,} styles. {SAVE_ALONE}"
                )
            number = element.get("numFmtId", "0")
            if parent == "cellXfs":
                styles.append(number)
            elif parent == "numFmts":
                code = NOT_A_CODE.sub("", element.get("formatCode", "")[:255]).partition(";")[0]
                (formats.add if re.search("[dy]|mmm", code, re.I) else formats.discard)(number)
        return {str(style) for style, number in enumerate(styles) if number in formats}


def _unescaped(text: str) -> str:
    return ESCAPE.sub(lambda match: chr(int(match[1], 16)), text) if "_x" in text else text
