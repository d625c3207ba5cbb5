"""Tables whose dates run across the top, as Johns Hopkins's do."""

from itertools import pairwise

from data.uploads import dates, numbers
from data.uploads.columns import (
    NONE,
    SEARCHED_ROWS,
    Table,
    names_of,
    region_column,
    too_many_cells,
)
from data.uploads.decisions import Decisions, UploadError
from data.uploads.groups import is_total
from data.uploads.limits import MAX_CELLS, MAX_COLUMNS, MAX_ROWS, too_wide
from data.uploads.measures import measure_column
from data.uploads.places import one_region
from data.uploads.reports import check_no_total
from data.uploads.table import Checkpoint, Row
from data.uploads.vocabulary import COUNTS, ROLES, UNDATED, count_named, says, words

FEWEST_DATES = 4
DATE, VALUE = "dates across the top", "figures"


def header_of_dates(rows: list[Row]) -> int | None:
    """The first row of dates, if figures stand under them. A list of cases has dates there."""
    for index, (row, below) in enumerate(pairwise(rows[:SEARCHED_ROWS])):
        dated = _dated(row.cells[:MAX_COLUMNS])
        under = [below.cell(column) for column in dated]
        if len(dated) >= FEWEST_DATES:
            # In a list, some of a person's dates may be missing, but there are words above them.
            figures = index == 0 or any(map(numbers.is_number, under))
            return index if figures and not any(map(dates.is_spelt, under)) else None
    return None


def _dated(cells: list[str]) -> list[int]:
    spelt = [column for column, cell in enumerate(cells) if dates.is_spelt(cell)]
    if len(spelt) >= FEWEST_DATES:
        return spelt
    # The numbers of days and weeks could be counts, but for their even steps.
    serials = {i: int(cell[:5]) for i, cell in enumerate(cells) if dates.is_serial(cell)}
    if len(serials) >= FEWEST_DATES and {b - a for a, b in pairwise(serials.values())} in (
        {1},
        {7},
    ):
        return list(serials)
    weeks = {i: pair for i, cell in enumerate(cells) if (pair := dates.year_and_number(cell))}
    steps = (b in ((a[0], a[1] + 1), (a[0] + 1, 1)) for a, b in pairwise(weeks.values()))
    return list(weeks) if len(weeks) >= FEWEST_DATES and all(steps) else []


def turned(
    rows: list[Row], at: int, decisions: Decisions, checkpoint: Checkpoint
) -> tuple[str, Table, bool, dict[str, str]]:
    """As `one_region`, with a row for each of the region's figures, and the roles of columns."""
    header = rows[at]
    found = _dated(header.cells) or _dated(header.cells[:MAX_COLUMNS])
    # A mistyped date among the others is kept, to fail.
    dated = [
        i
        for i, cell in enumerate(header.cells)
        if (found[0] <= i and says(UNDATED, cell))
        or (found[0] <= i <= found[-1] and any(map(str.isdigit, cell)))
        or (i == found[-1] + 1 and cell[:1].isdigit() and not any(map(str.isalpha, cell)))
    ]
    kept = sorted(set(range(len(header.cells))) - set(dated))
    if any(header.cells[column] for column in kept[MAX_COLUMNS:]):
        raise UploadError(too_wide(header.line))
    kept = kept[:MAX_COLUMNS]
    body = [r for r in rows[at + 1 :] if any(r.cells[dated[0] :]) and r.cells != header.cells]
    if stray := next((row for row in body if any(row.cells[len(header.cells) :])), None):
        raise UploadError(too_many_cells(stray))
    if not body:
        raise UploadError(f"Line {header.line} holds dates, but no figures stand under them.")
    if skipped := len(rows) - len(body) - 1:
        decisions.notes.append(f"Skipped as titles or notes: {skipped} line(s).")
    labels = Table(
        names_of([header.cells[column] for column in kept]),
        [Row(row.line, [row.cell(column) for column in kept]) for row in body],
    )
    measure = measure_column(labels, fewest_rows=1)
    column = _region_column(labels, measure, decisions)
    region, chosen, parts = one_region(labels, column, decisions)
    known = {"date": DATE} | ({} if measure else _meaning(rows[: at + 1], decisions))
    telling = [
        name
        for name in labels.names
        if name == measure or (chosen.varies(name) and chosen.holds_words(name))
    ]
    lines = {row.line: row for row in body}
    size = len(chosen.rows) * len(dated)
    if size > MAX_ROWS and parts and column and not measure:
        own = [row for row in chosen.rows if not is_total(chosen.cell(column)(row))]
        sums = _sums(header, [lines[row.line] for row in own], dated, checkpoint)
        decisions.notes.append(f"Rows that are added up: {len(own):,}.")
        return region, Table([DATE, VALUE], sums), False, known
    if size > 2 * MAX_ROWS or size * (len(telling) + 2) > MAX_CELLS:
        raise UploadError(f"{size:,} figures are too many to add up. Choose a smaller region.")
    cells = [chosen.cell(name) for name in telling]
    long: list[Row] = []
    for row in chosen.rows:
        labelled, line = [cell(row) for cell in cells], lines[row.line]
        long += (Row(row.line, [header.cells[i], line.cell(i), *labelled]) for i in dated)
    return region, Table(names_of([DATE, VALUE, *telling]), long), parts, known


def _meaning(head: list[Row], decisions: Decisions) -> dict[str, str]:
    """Whether the figures are deaths or cases, by the title or else the file's name."""
    title = " ".join(cell for row in head[:-1] for cell in row.cells[:3]) + " " + head[-1].cells[0]
    given = next((r for r in COUNTS if decisions.given.get(r, "").casefold() == VALUE), None)
    found = given or _only_count_named(title) or _only_count_named(decisions.file_name)
    if not found and "figures" not in decisions.given:
        decisions.notes.append(
            "Nothing in the file or its name says whether the figures are deaths or cases. They "
            "are taken as deaths: correct that if they are cases."
        )
    options = {role: ROLES[role][0] for role in COUNTS}
    role = decisions.choose("figures", "The figures are", options, found or "deaths")
    return dict.fromkeys(COUNTS, NONE) | {role: VALUE}


def _only_count_named(text: str) -> str | None:
    """Of "confirmed deaths", but not of "cases and deaths"."""
    named = {count_named(word) for word in words(text).split() if word != "confirmed"}
    return None if named >= set(COUNTS) else count_named(text)


def _sums(header: Row, rows: list[Row], dated: list[int], checkpoint: Checkpoint) -> list[Row]:
    """Of more figures than there is room to turn, as a country's counties are."""
    sums: list[Row] = []

    def figures(column: int) -> list[tuple[float, int]]:
        checkpoint()
        if odd := next((row for row in rows if not _is_plain(row.cell(column))), None):
            raise UploadError(
                f"Line {odd.line} has a figure that is missing or not in plain digits, and so "
                f"many rows can be added up only if none is. Choose a smaller region."
            )
        own = [(float(row.cell(column)), row.line) for row in rows]
        total = sum(value for value, _ in own)
        sums.append(Row(header.line, [header.cells[column], f"{total:.0f}"]))
        return own

    check_no_total(map(figures, dated))
    return sums


def _is_plain(text: str) -> bool:
    return text.isascii() and text.removeprefix("-").isdigit()


def _region_column(labels: Table, measure: str | None, decisions: Decisions) -> str | None:
    free = [name for name in labels.names if name != measure]
    named = region_column(labels, free, decisions) or list(filter(labels.holds_words, free))
    options = {NONE: "Not in the table", **{name: name for name in labels.names}}
    name = decisions.choose("region_column", ROLES["region_column"][0], options, [*named, NONE][0])
    return None if name == NONE else name
