"""The rows of one region."""

from data.uploads.columns import Table, place_columns, same_name
from data.uploads.decisions import Decisions, UploadError, shown

MAX_REGIONS = 5000
UNNAMED = "(no name)"
EVERY = "all"


def one_region(table: Table, column: str | None, decisions: Decisions) -> tuple[str, Table, bool]:
    """Its name, its rows, and whether those are plainly its parts, to be added up."""
    if column is None:
        _check_unused(table, decisions)
        return "", table, False
    cells = table.column(column)
    keys = {cell: same_name(cell) for cell in dict.fromkeys(cells)}
    names = {key: " ".join(cell.split()) or UNNAMED for cell, key in reversed(keys.items())}
    if len(names) > MAX_REGIONS:
        raise UploadError(f"The column {shown(column)} names more than {MAX_REGIONS:,} regions.")
    options = {name: name for name in sorted(names.values(), key=str.casefold)}
    only = next(iter(options)) if len(options) == 1 else None
    ask = f"The file holds {len(options):,} regions. Which one do you want?"
    if not only and EVERY not in names:
        options = {EVERY: "All of them, added up", **options}
    region = decisions.choose("region", "Region", options, only, ask)
    if region == EVERY and EVERY not in names:
        return "", table, True
    rows = [row for row, cell in zip(table.rows, cells, strict=True) if names[keys[cell]] == region]
    chosen = table.keeping(rows)
    return "" if region == UNNAMED else region, chosen, _are_parts(table, chosen, column)


def _are_parts(table: Table, chosen: Table, column: str) -> bool:
    """A state's counties are. Counties of one name in several states are not, and a row that
    names no county may be the state's own total."""
    places = place_columns(table, table.names)
    if column not in places[1:]:
        return False
    coarser = places[places.index(column) + 1 :]
    finest = set(chosen.column(places[0]))
    one_place = all(len(set(chosen.column(name))) == 1 for name in coarser)
    return one_place and len(finest) > 1 and "" not in finest


def _check_unused(table: Table, decisions: Decisions) -> None:
    if not (wanted := decisions.given.get("region")):
        return
    chosen = {same_name(decision.value or "") for decision in decisions.made}
    if same_name(wanted) not in map(same_name, table.names):
        decisions.notes.append(f"No column names {shown(wanted)}, so every row is read.")
    elif same_name(wanted) not in chosen:
        raise UploadError(
            f"{shown(wanted)} is a column of this table. Choose it as the deaths or the cases, "
            "and the other as none."
        )
