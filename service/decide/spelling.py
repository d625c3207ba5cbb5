"""A sweep table's numbers and dates, read as those of an upload are."""

from collections.abc import Mapping, Sequence
from decimal import Decimal

from data.uploads import dates, numbers
from data.uploads.decisions import Decisions
from data.uploads.table import Native, Row
from models.parameters import Day, Declaration, Number

CHOICES = ("encoding", "sheet", "date_order", "decimal")


def respelt(rows: Sequence[Row], columns: Mapping[int, Declaration], decisions: Decisions) -> None:
    """Rewrite cells as parameters are typed. One that cannot be read stays, to fail in its row."""
    figures = {at: kind for at, kind in columns.items() if isinstance(kind, Number)}
    texts = {text for row in rows for at in figures if (text := row.cell(at))}
    # A parameter such as 1.250 is never over a thousand, unless other cells show decimal commas.
    mark = "point"
    if "decimal" in decisions.given or any("," in text for text in texts):
        mark = numbers.decimal_mark({text: [text] for text in sorted(texts)}, decisions)
    dated = [at for at, kind in columns.items() if isinstance(kind, Day)]
    lines = {row.cell(at): row.line for row in reversed(rows) for at in dated}
    cells = [(line, text) for text, line in lines.items() if dates.is_date(text)]
    days = dates.read_dates(cells, decisions, is_record=False) if cells else {}
    for _, own in rows:
        for at, text in enumerate(own):
            if at in figures:
                own[at] = _number(text, mark, figures[at].unit)
            elif at in dated and text in days:
                own[at] = str(days[text])


def _number(text: str, mark: str, unit: str) -> str:
    value = None if isinstance(text, Native) else numbers.parse(text, mark)
    if value is None or (text.endswith("%") and unit not in ("share", "ratio")):
        return text
    exact = Decimal(repr(value)) / (100 if text.endswith("%") else 1)
    return str(exact).removesuffix(".0")
