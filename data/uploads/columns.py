"""Find the header, and what each column holds."""

import re
import unicodedata
from collections.abc import Callable
from dataclasses import dataclass

from data.uploads import dates
from data.uploads.decisions import Decisions, UploadError, shown
from data.uploads.table import Row

NONE = "none"
SEARCHED_ROWS = 60
ROLES = {
    "date": ("Dates", r"date|datum|fecha|\bdata\b|\bday\b|\bdia\b|jour|\btag\b|week|time"),
    "region_column": (
        "Names of regions",
        r"state|region|countr|county|provin|location|area|place|\bcity|district|entity|\bland\b"
        r"|bundesland|pays|pais|territor|jurisdiction|canton|municip",
    ),
    "deaths": ("Deaths", r"death|\bdead|died|deceas|fatalities|\btod|\btote|deces|dece[ds]|muert"
               r"|fallec|obito|\bmort[ise]|overl|zgon"),
    "cases": ("Cases", r"case|confirm|infect|positive|incidence|\bfall\b|falle\b|faelle|\bcas\b"
              r"|casos|\bcasi\b|^i$"),
    "employment": ("Employment", r"(?<!un)employ|\bjobs\b|workers|payroll|beschaft|emploi|empleo"),
    "school": ("Schools closed", r"school|schul|ecole|escuela"),
    "home": ("Stay-at-home order", r"\bhome\b|lockdown|shelter|confinement"),
    "business": ("Businesses closed", r"business|workplace|shops"),
    "mask": ("Mask mandate", r"mask|facial|face cover|masque"),
}  # fmt: skip
DERIVED = re.compile(
    r"\bper (?!day|week)|rate\b|ratio\b|smooth|averag|\bavg|mean\b|100 ?k|million|percent|%|excess"
)
CODE = re.compile(r"code|\bid\b|fips|\biso|abbr")


def words(name: str) -> str:
    """A header in lower case, with no accents, and spaces between its words."""
    spaced = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])|[_.\-]", " ", name)
    letters = unicodedata.normalize("NFKD", spaced.casefold())
    return " ".join("".join(c for c in letters if not unicodedata.combining(c)).split())


@dataclass(frozen=True)
class Table:
    names: list[str]
    rows: list[Row]

    def column(self, name: str) -> list[str]:
        index = self.names.index(name)
        return [row.cell(index) for row in self.rows]


def find_table(rows: list[Row], decisions: Decisions) -> Table:
    """The header is the last row of words above the first row that has a date and a number."""
    head = rows[:SEARCHED_ROWS]

    def is_data(row: Row) -> bool:
        filled = [cell for cell in row.cells if cell]
        return len(row.cells) > 1 and any(map(dates.is_date, filled))

    # A title may hold a date too, so the data starts where three such rows follow each other.
    dated = [is_data(row) for row in head]
    first = next((i for i in range(len(head)) if all(dated[i : i + 3]) and dated[i]), None)
    if first is None:
        raise UploadError(
            "No column of dates was found. The table needs a row for each date, written as "
            "2020-03-31, with cells set apart by commas, semicolons or tabs."
        )
    width = max(len(row.cells) for row in head[first : first + 3])
    above = [row for row in head[:first] if sum(map(bool, row.cells)) > 1]
    if above:
        header = max(reversed(above), key=_recognised)
        body = [row for row in rows if row.line > header.line]
        # Notes and units may stand between the header and the data.
        body = [
            row
            for row in body
            if (row.line >= head[first].line or any(cell[:1].isdigit() for cell in row.cells))
            and row.cells != header.cells
        ]
    else:
        header, body = Row(0, [""] * width), rows[first:]
    if skipped := sum(row.line < (header.line or head[first].line) for row in head):
        decisions.notes.append(f"Skipped above the table: {skipped} line(s).")
    for row in body:
        if any(row.cells[len(header.cells) :]) and any(map(dates.is_date, row.cells)):
            raise UploadError(
                f"Line {row.line} has more cells than the header. If a number such as 1,234 "
                "holds a comma, put it in quotation marks."
            )
    names: list[str] = []
    for number, cell in enumerate(header.cells, 1):
        name = " ".join(cell.split()) or f"column {number}"
        while name in names or name.casefold() == NONE:
            name = f"{name} (column {number})"
        names.append(name)
    return Table(names, body)


def _recognised(row: Row) -> int:
    return sum(any(re.search(p, words(cell)) for _, p in ROLES.values()) for cell in row.cells)


def assign_roles(table: Table, decisions: Decisions) -> dict[str, str]:
    """The column for each role that has one."""
    sample = Table(table.names, table.rows[:: max(len(table.rows) // 40, 1)])
    taken = {decisions.given[role].casefold() for role in ROLES if role in decisions.given}
    roles: dict[str, str] = {}
    for role, (label, pattern) in ROLES.items():
        free = [n for n in table.names if n not in roles.values() and n.casefold() not in taken]
        named = [name for name in free if re.search(pattern, words(name))]
        if role == "date":
            named = _date_columns(sample, free, named)
        elif role == "region_column":
            named = _region_columns(table, sample, named)
        else:
            named = [n for n in named if not DERIVED.search(words(n)) and any(table.column(n))]
            named = _one_of_a_pair(named)
        options = {name: name for name in table.names}
        if role != "date":
            options = {NONE: "Not in the table", **options}
        found = named[0] if len(named) == 1 else NONE if not named and role != "date" else None
        ask = f"Which column holds the {label.lower()}?"
        if named:
            ask += f" It could be {' or '.join(map(shown, named[:4]))}."
        if role == "cases" and found == NONE and "deaths" not in roles:
            found = None
            ask = "No column is named as deaths or as cases. Say which holds either."
        name = decisions.choose(role, label, options, found, ask)
        if name in roles.values():
            raise UploadError(f"The column {shown(name)} is chosen for two things. Choose one.")
        if name != NONE:
            roles[role] = name
    if not roles.keys() & {"deaths", "cases"}:
        raise UploadError("Choose a column of deaths, of cases, or both.")
    return roles


def _share(cells: list[str], test: Callable[[str], bool]) -> float:
    filled = [cell for cell in cells if cell]
    return sum(map(test, filled)) / max(len(filled), 1)


def _date_columns(sample: Table, free: list[str], named: list[str]) -> list[str]:
    dated = [name for name in free if _share(sample.column(name), dates.is_date) > 0.6]
    spelt = [name for name in dated if _share(sample.column(name), dates.is_serial) < 0.5]
    exact = [name for name in dated if words(name) == "date"]
    return exact or [name for name in dated if name in named] or spelt


def _region_columns(table: Table, sample: Table, named: list[str]) -> list[str]:
    """Of the columns named as places, the one that tells the most of them apart."""
    figures = "|".join(pattern for _, pattern in list(ROLES.values())[2:])
    named = [name for name in named if not re.search(figures, words(name))]
    named = [n for n in named if _share(sample.column(n), lambda c: not c[0].isdigit()) > 0.5]
    named = [name for name in named if not CODE.search(words(name))] or named
    return sorted(named, key=lambda name: -len(set(table.column(name))))[:1]


def kind_by_name(name: str) -> str | None:
    if re.search(r"\bnew|daily|weekly|\bneu|nuev|nouv|nuov|increase|per (day|week)", words(name)):
        return "new"
    return "total" if re.search(r"cum|kum|total|to date|gesamt", words(name)) else None


def _one_of_a_pair(names: list[str]) -> list[str]:
    """`new_deaths` and `total_deaths` say the same, and the total has no trouble with gaps."""
    kinds = {kind_by_name(name): name for name in names}
    return [kinds["total"]] if len(names) == 2 and kinds.keys() == {"new", "total"} else names
