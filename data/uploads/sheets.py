"""The rows and cells of a worksheet's XML, as they are stored."""

import html
import re
from collections.abc import Iterator
from itertools import islice
from string import digits
from xml.etree.ElementTree import Element

from data.uploads.archive import Archive, local
from data.uploads.limits import MAX_LINE_LENGTH

Item = tuple[str, str, str, str, str]
"""A row's number alone, or else nothing and a cell's column letters, style, type and value."""
NEXT_ROW = "+"
IRREGULAR: Item = ("", "", "", "", "")
REGULAR = re.compile(
    r"""
    (?:</row>)? <row\ r="(\d+)" [^<>]* >
    | <c\ r="([A-Z]+)\d+" (?:\ s="(\d+)")? (?:\ t="(\w+)")?
      (?: \ ?/> | >
          (?: <f[^<>]*/> | <f[^<>]*> [^<]* </f> )?
          (?: (?:<v>|<is><t[^<>/]*>) ([^<]*) (?:</v>|</t></is>) | <v\ ?/> )?
      </c> )
    | .+  # anything else, as IRREGULAR
    """,
    re.VERBOSE | re.DOTALL | re.ASCII,
)


def items(archive: Archive, part: str) -> Iterator[Item]:
    """Spreadsheets all write a sheet alike, and a pattern reads that twice as fast as an XML
    parser does. The parser takes over at the first thing that the pattern does not cover."""
    done = 0
    for block in _matched(archive, part):
        if block is None:
            yield from islice(parsed(archive, part), done, None)
            return
        done += len(block)
        yield from block


def _matched(archive: Archive, part: str) -> Iterator[list[Item] | None]:
    chunks = archive.chunks(part)
    head, opening, rest = next(chunks, b"").partition(b"<sheetData>")
    declared = re.search(rb"encoding=.([\w-]+)", head)
    if opening and b"<!" not in head and (not declared or declared[1].lower() == b"utf-8"):
        while len(rest) <= MAX_LINE_LENGTH:
            last, closing, _ = rest.partition(b"</sheetData>")
            end = len(last.removesuffix(b"</row>")) if closing else max(rest.rfind(b"</row>"), 0)
            text = rest[:end].decode()
            block = REGULAR.findall(text)
            if block[-1:] == [IRREGULAR]:
                break
            if "&" in text:
                block = [(*item[:4], html.unescape(item[4])) for item in block]
            yield block
            if closing:
                return
            if not (chunk := next(chunks, b"")):
                break
            rest = rest[end:] + chunk
    yield None


def parsed(archive: Archive, part: str) -> Iterator[Item]:
    begun = False
    for parent, row in archive.elements(part, 2):
        if parent != "sheetData":
            if begun:
                return
            continue
        begun = True
        yield row.get("r") or NEXT_ROW, "", "", "", ""
        for cell in row:
            value = None
            for child in cell:
                if (name := local(child.tag)) in ("v", "is"):
                    value = child.text if name == "v" else joined(child)
            letters = cell.get("r", "").rstrip(digits)
            yield "", letters, cell.get("s", ""), cell.get("t", ""), value or ""


def joined(item: Element) -> str:
    """A text's runs, without the guide to pronunciation that Japanese ones carry."""
    if len(item) == 1 and not len(item[0]):
        return item[0].text or ""
    runs = [item, *(child for child in item if local(child.tag) == "r")]
    return "".join(part.text or "" for run in runs for part in run if local(part.tag) == "t")
