"""Find the header, and what each column holds."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace

from data.uploads import dates, numbers
from data.uploads.decisions import Decision, Decisions, UnclearError, UploadError, shown
from data.uploads.table import Row
from data.uploads.vocabulary import (
    CODE,
    COUNTS,
    DATES,
    DEATHS,
    DERIVED,
    DISEASES,
    FIGURES,
    OUTCOME,
    PLACES,
    ROLES,
    count_named,
    is_unqualified,
    kind_by_name,
    says,
    words,
)

__all__ = ["ROLES", "Table", "assign_roles", "find_table", "kind_by_name", "words"]

NONE = "none"
EACH_ROW = "rows"
"""In place of a column of counts: each row is one person."""
SEARCHED_ROWS = 60
SAMPLED_ROWS = 40
NO_DATES = (
    "No column of dates was found. Write dates as 2020-03-31 or weeks as 2020-W14, down a column "
    "or across the top, with cells set apart by commas, semicolons or tabs."
)
Cell = Callable[[Row], str]


@dataclass(frozen=True)
class Table:
    names: list[str]
    rows: list[Row]
    derived: Mapping[str, Cell] = field(default_factory=dict)
    """The last of the names are worked out from the others, and take no memory."""

    def cell(self, name: str) -> Cell:
        index = self.names.index(name)
        return self.derived.get(name) or (lambda row: row.cell(index))

    def column(self, name: str) -> list[str]:
        return list(map(self.cell(name), self.rows))

    def keeping(self, rows: list[Row]) -> "Table":
        return replace(self, rows=rows)

    def adding(self, name: str, cell: Cell) -> "Table":
        name = _unused(name, self.names)
        return Table([*self.names, name], self.rows, {**self.derived, name: cell})

    def sample(self, name: str) -> list[str]:
        """Some of a column's cells that are not missing."""
        spaced = map(self.cell(name), self.rows[:: max(len(self.rows) // SAMPLED_ROWS, 1)])
        if filled := [cell for cell in spaced if not numbers.is_missing(cell)]:
            return filled
        different = dict.fromkeys(map(self.cell(name), self.rows))
        return [cell for cell in different if not numbers.is_missing(cell)][:SAMPLED_ROWS]

    def share(self, name: str, test: Callable[[str], bool]) -> float:
        cells = self.sample(name)
        return sum(map(test, cells)) / max(len(cells), 1)

    def varies(self, name: str) -> bool:
        cells = filter(None, map(self.cell(name), self.rows))
        first = next(cells, "")
        return any(cell != first for cell in cells)

    def holds_numbers(self, name: str) -> bool:
        return self.share(name, numbers.is_number) > 0.5

    def holds_dates(self, name: str) -> bool:
        """Spelt out as dates, where a spreadsheet's day numbers could be counts."""
        return self.share(name, dates.is_spelt) > 0.6

    def holds_words(self, name: str) -> bool:
        return self.share(name, _is_word) > 0.5


def _is_word(text: str) -> bool:
    return any(map(str.isalpha, text)) and not numbers.is_number(text) and not dates.is_date(text)


def find_table(rows: list[Row], decisions: Decisions) -> Table:
    """The header is the last row of words above the first row that has a date and a number."""
    head = rows[:SEARCHED_ROWS]
    first = _first_of_three(head, dates.is_date)
    if first is None:
        first = _first_of_three(head, dates.names_a_year)
    if first is None:
        raise UploadError(NO_DATES)
    width = max(len(row.cells) for row in head[first : first + 3])
    above = [row for row in head[:first] if sum(map(bool, row.cells)) > 1]
    if above:
        header = max(reversed(above), key=_likeness_to_a_header)
        body = [row for row in rows if row.line > header.line and row.cells != header.cells]
    else:
        header, body = Row(0, [""] * width), rows[first:]
    if skipped := sum(row.line < (header.line or head[first].line) for row in head):
        decisions.notes.append(f"Skipped above the table: {skipped} line(s).")
    for row in body:
        if any(row.cells[len(header.cells) :]) and any(map(dates.names_a_time, row.cells)):
            raise UploadError(too_many_cells(row))
    return Table(names_of(header.cells), body)


def too_many_cells(row: Row) -> str:
    return (
        f"Line {row.line} has more cells than the header. If a number such as 1,234 holds a comma, "
        "put it in quotation marks."
    )


def _first_of_three(head: list[Row], test: Callable[[str], bool]) -> int | None:
    """A title may hold a date too, so the data starts where three such rows follow each other."""
    dated = [len(row.cells) > 1 and any(map(test, filter(None, row.cells))) for row in head]
    first = next((index for index in range(len(head)) if all(dated[index : index + 3])), None)
    return dated.index(True, 1) if first is None and sum(dated) > len(head) / 3 + 2 else first


def names_of(header: list[str]) -> list[str]:
    names: list[str] = []
    for number, cell in enumerate(header, 1):
        names.append(_unused(" ".join(cell.split()) or f"column {number}", names))
    return names


def _unused(name: str, names: list[str]) -> str:
    while name in names or name.casefold() == NONE:
        name = f"{name} (column {len(names) + 1})"
    return name


def _likeness_to_a_header(row: Row) -> tuple[bool, int, int]:
    """Rows of a list that lack their date may stand above the first three that have one."""
    known = "|".join([DATES, PLACES, FIGURES, OUTCOME])
    cells = list(filter(None, row.cells))
    return not any(map(dates.is_spelt, cells)), sum(says(known, cell) for cell in cells), len(cells)


def assign_roles(
    table: Table, decisions: Decisions, known: Mapping[str, str] | None = None
) -> dict[str, str]:
    """The column for each role that has one. `known` is what the table's form has shown."""
    known = known or {}
    taken = {decisions.given[role].casefold() for role in ROLES if role in decisions.given}
    roles: dict[str, str] = {}
    for role, (label, _) in ROLES.items():
        if decisions.has(role):
            continue
        free = [n for n in table.names if n not in roles.values() and n.casefold() not in taken]
        if role in known:
            named = [known[role]] if known[role].casefold() not in {NONE, *taken} else []
        else:
            named = _candidates(table, role, free, decisions)
        options = {name: name for name in table.names}
        if role != "date":
            options = {NONE: "Not in the table", **options}
        if role in COUNTS:
            options.setdefault(EACH_ROW, "One for each row")
        elif role == "date" and not named and role not in decisions.given:
            named = [name for name in free if table.share(name, dates.is_date) > 0.3]
            if not named:
                raise UploadError(NO_DATES)
            decisions.choose(role, label, options, None, "Which column holds the dates?", named)
        found = named[0] if len(named) == 1 else None if named else NONE
        ask = f"Which column holds the {label.lower()}?"
        name = decisions.choose(role, label, options, found, ask, named)
        if name in roles.values():
            raise UploadError(f"The column {shown(name)} is chosen for two things. Choose one.")
        if name != NONE:
            roles[role] = name
        if role == "cases" and not roles.keys() & set(COUNTS):
            raise _which_counts(table, free, decisions)
    return roles


def _which_counts(table: Table, free: list[str], decisions: Decisions) -> UnclearError:
    """Both are asked at once, so that deaths are not given as cases for want of a choice."""
    asked = [Decision(d.name, d.label, d.options, None) for d in decisions.made[-2:]]
    decisions.made[-2:] = asked
    likely = [name for name in free if table.holds_numbers(name) and not says(CODE, name)]
    question = "No column is named as deaths or as cases. Say which holds either."
    if len(likely) == 1:
        question = f"The file does not say whether {shown(likely[0])} holds deaths or cases."
    if not likely or any(says(r"\bage\b|\bsex\b|gender|outcome", name) for name in free):
        likely.append(EACH_ROW)
        question += f" Choose {shown(EACH_ROW)} if each row is one person."
    return UnclearError(question, asked[1], likely, COUNTS)


def _candidates(table: Table, role: str, free: list[str], decisions: Decisions) -> list[str]:
    named = [name for name in free if says(ROLES[role][1], name)]
    if role == "date":
        return date_columns(table, free)
    if role == "region_column":
        return region_column(table, free, decisions)
    named = [name for name in named if not says(DERIVED, name) and any(table.column(name))]
    if role not in COUNTS:
        return one_of_a_pair([name for name in named if not count_named(name)])
    named = [name for name in named if count_named(name) == role]
    if counts := [n for n in named if not table.holds_words(n) and not table.holds_dates(n)]:
        plain = one_of_a_pair([name for name in counts if is_unqualified(name, role)])
        # Beside "COVID-19 deaths", "deaths" are those of all causes.
        general = any(says(DISEASES, name) for name in counts)
        if len(counts := one_of_a_pair(counts)) > 1 and len(plain) == 1 and not general:
            if role not in decisions.given:
                others = [shown(name) for name in counts if name not in plain]
                decisions.notes.append(
                    f"{len(others)} more column(s) name {role}, such as {others[0]}. "
                    f"They are not added to {shown(plain[0])}."
                )
            return plain
    return counts


def date_columns(table: Table, free: list[str]) -> list[str]:
    dated = [name for name in free if table.share(name, dates.is_date) > 0.6]
    # The day on which the file was published may stand in every row.
    dated = [name for name in dated if table.varies(name)] or dated
    spelt = [name for name in dated if table.share(name, dates.is_serial) < 0.5]
    exact = [name for name in dated if words(name) == "date"]
    named = [name for name in dated if says(ROLES["date"][1], name)]
    found = exact or named or spelt
    if len(found) == 2 and sum(says(r"start|begin", name) for name in found) == 1:
        found = [name for name in found if says(r"\bend", name)] or found
    return [name for name in found if not says(DEATHS, name)] or found


def place_columns(table: Table, free: list[str]) -> list[str]:
    """Those named as places, first the one that tells the most of them apart."""
    named = [name for name in free if says(PLACES, name) and not says(rf"{FIGURES}|type", name)]
    named = [name for name in named if table.holds_words(name)]
    named = [name for name in named if not says(CODE, name)] or named
    return sorted(named, key=lambda name: -len(set(table.column(name))))


def region_column(table: Table, free: list[str], decisions: Decisions) -> list[str]:
    """The one that holds the region asked for, whatever its name, or else the finest."""
    places = place_columns(table, free)
    if wanted := same_name(decisions.given.get("region", "")):
        # Of a state and a county with one name, the state is meant.
        others = [name for name in free if name not in places and not says(FIGURES, name)]
        for name in [*reversed(places), *others]:
            if wanted in map(same_name, set(table.column(name))):
                return [name]
    return places[:1]


def same_name(text: str) -> str:
    return " ".join(text.split()).casefold()


def one_of_a_pair(names: list[str]) -> list[str]:
    """`new_deaths` and `total_deaths` say the same, and the total has no trouble with gaps."""
    kinds = {kind_by_name(name): name for name in names}
    return [kinds["total"]] if len(names) == 2 and kinds.keys() == {"new", "total"} else names
