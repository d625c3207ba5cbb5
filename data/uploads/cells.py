"""The text of a cell."""

import unicodedata

from data.uploads.limits import MAX_CELL_LENGTH

INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\x1a"))
REMEMBERED = 20_000
"""Equal cells share one string, among this many of the latest."""


class Native(str):
    """A number that a workbook stored as one: its point is a decimal point in any country."""

    __slots__ = ()


def plain(text: str) -> str:
    """Cut short before it is normalised, which can make it 18 times as long."""
    text = text.strip()[:MAX_CELL_LENGTH]
    if text.isascii() and "\x1a" not in text:
        return text
    return unicodedata.normalize("NFKC", text).translate(INVISIBLE).strip()[:MAX_CELL_LENGTH]
