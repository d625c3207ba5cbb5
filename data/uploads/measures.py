"""Tables with no column of deaths or cases: a row for each measure, or for each person."""

from dataclasses import replace

from data.uploads.columns import EACH_ROW, NONE, Cell, Table, one_of_a_pair, same_name
from data.uploads.decisions import Decisions, shown
from data.uploads.vocabulary import (
    AMOUNT,
    CODE,
    COUNTS,
    DERIVED,
    MONTH,
    PLACES,
    WEEK,
    YEAR,
    count_named,
    kind_by_name,
    says,
)

MAX_MEASURES = 100
MEASURE = r"measure|metric|indicator|variable|type|series|categor|indikator|merkmal|^column 1$"
PERSON = r"^(case|patient|person|fall|cas|caso) ?(id|no|nr|num|number|code|#)$|^id (de )?(cas|pa)"
TRAIT = r"\bage\b|\bsex[eo]?\b|gender|outcome|onset|\balter\b|geschlecht|\bedad\b|\bidade\b"
NO_COUNT = (
    rf"{CODE}|{PERSON}|{TRAIT}|{YEAR}|{MONTH}|^(epi ?)?({WEEK})$|^day$|^(lat|lon)|zip|^n[or]$"
)


def _counts(table: Table) -> dict[str, list[str]]:
    named = [name for name in table.names if not says(f"{DERIVED}|{PERSON}", name)]
    named = [name for name in named if count_named(name) and table.holds_numbers(name)]
    return {role: [name for name in named if count_named(name) == role] for role in COUNTS}


def list_of_people(table: Table, decisions: Decisions) -> dict[str, str]:
    """What to count, if each row is plainly one person. Otherwise nothing."""
    counts = _counts(table)
    if counts["cases"] or any(set(table.column(n)) - {"", "0", "1"} for n in counts["deaths"]):
        return {}
    dated = list(filter(table.holds_dates, table.names))
    figures = [n for n in table.names if n not in dated and not says(NO_COUNT, n)]
    ids = [table.column(name) for name in table.names if says(PERSON, name)]
    if ids and len(dated) and len(set(table.column(dated[0]))) < len(table.rows):
        plain = len(set(ids[0])) > 0.9 * len(table.rows)
    else:
        traits = any(says(TRAIT, name) for name in table.names)
        plain = traits and not any(map(table.holds_numbers, figures))
    if not plain or any(decisions.given.get(role) in figures for role in COUNTS):
        return {}
    died = [name for name in dated if count_named(name) == "deaths"]
    if died and len(died) == len(dated):
        return {"deaths": EACH_ROW, "cases": NONE}
    if not died and "deaths" not in decisions.given:
        decisions.notes.append("Each row is taken as one case. Deaths need a date of death.")
    return {"deaths": died[0] if len(died) == 1 else NONE, "cases": EACH_ROW}


def measure_column(table: Table, fewest_rows: int = 4) -> str | None:
    """The column whose cells say "deaths" or "cases"."""
    counts = _counts(table) if fewest_rows > 1 else {"deaths": [], "cases": []}
    if counts["deaths"]:
        return None
    scores = {}
    for name in table.names:
        if says(PLACES, name) or not table.holds_words(name):
            continue
        cells = table.column(name)
        if _more_than(10 * MAX_MEASURES, cells):
            continue
        values = set(map(same_name, set(cells)))
        sparse = cells.count("") > len(cells) / 10
        if sparse or len(values) > min(MAX_MEASURES, len(cells) / fewest_rows):
            continue
        roles = set(map(count_named, values)) - {None}
        if len(roles) == 2 or (roles and not counts["cases"] and says(MEASURE, name)):
            scores[name] = len(roles)
    return max(scores, key=scores.__getitem__, default=None)


def _more_than(most: int, cells: list[str]) -> bool:
    """Of different cells. It stops early, as a set of them all can take tens of megabytes."""
    seen: set[str] = set()
    for cell in cells:
        seen.add(cell)
        if len(seen) > most:
            return True
    return False


def with_measures(table: Table, decisions: Decisions) -> tuple[Table, dict[str, str]]:
    """With a column for each measure, and how the columns that they replace were read."""
    found = measure_column(table)
    if not found and "measure" not in decisions.given:
        return table, {}
    options = {name: name for name in table.names}
    label = "The column that names each row's measure"
    measure = decisions.choose("measure", label, {NONE: "Not in the table", **options}, found)
    if measure == NONE:
        return table, {}
    figures = [name for name in table.names if not says(f"{CODE}|{DERIVED}", name)]
    figures = [name for name in figures if name != measure and table.holds_numbers(name)]
    named = one_of_a_pair([name for name in figures if says(AMOUNT, name) or count_named(name)])
    likely = named or [name for name in figures if not says(NO_COUNT, name)]
    value = decisions.choose(
        "value",
        "The column of values",
        options,
        likely[0] if len(likely) == 1 else None,
        f"Which column holds the values of the measures in {shown(measure)}?",
        likely,
    )
    kind_of, value_of = table.cell(measure), table.cell(value)
    keys = {cell: same_name(cell) for cell in dict.fromkeys(table.column(measure)) if cell}

    def cell_of(key: str) -> Cell:
        return lambda row: value_of(row) if keys.get(kind_of(row)) == key else ""

    # The values' own header may be "cases", which must not count as a measure.
    values = "values" if count_named(value) and "values" not in table.names else value
    table = replace(table, names=[values if name == value else name for name in table.names])
    spelling = {key: cell for cell, key in reversed(keys.items())}
    for key in list(dict.fromkeys(keys.values()))[:MAX_MEASURES]:
        name = spelling[key] + (f" ({value})" if kind_by_name(value) else "")
        table = table.adding(name, cell_of(key))
    return table, {measure: "Names of measures", values: "Values of the measures"}
