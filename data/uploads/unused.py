"""Columns that are not read, but may hold counts: none is passed over in silence."""

from collections.abc import Callable, Mapping
from contextlib import suppress

from data.uploads.columns import EACH_ROW, Table, one_of_a_pair
from data.uploads.decisions import Decisions, UploadError, shown
from data.uploads.measures import NO_COUNT
from data.uploads.reports import Reports
from data.uploads.vocabulary import COUNTS, DERIVED, count_named, says


def mention_unnamed(
    table: Table, roles: Mapping[str, str], unused: list[str], decisions: Decisions
) -> None:
    """Deaths or cases may stand under a header that is not known."""
    missing = [role for role in COUNTS if role not in roles and role not in decisions.given]
    unused = [name for name in unused if not says(f"{NO_COUNT}|{DERIVED}", name)]
    unused = [name for name in unused if not count_named(name) and table.holds_numbers(name)]
    if missing and unused and EACH_ROW not in roles.values():
        decisions.notes.append(
            f"No column is named as {missing[0]}. If one holds them, such as {shown(unused[0])}, "
            "choose it."
        )


def compare_twin(
    table: Table, name: str, own: Reports, read: Callable[[str], Reports], decisions: Decisions
) -> None:
    """Running totals are preferred to new counts unasked, as the two should agree."""
    role = count_named(name)
    twins = [n for n in table.names if count_named(n) == role and not says(DERIVED, n)]
    if not role or role in decisions.given or len(twins) != 2 or one_of_a_pair(twins) != [name]:
        return
    twins.remove(name)
    with suppress(UploadError):  # a fault in a column that is not used
        totals = own.as_totals().values
        rise = totals[-1] - totals[0]
        added = read(twins[0]).within(own.days[0] + 1, own.days[-1]).values.sum()
        if abs(added - rise) > 0.01 * abs(rise):
            decisions.notes.append(
                f"{shown(name)} is read, and rises by {rise:,.0f}, but {shown(twins[0])} adds up "
                f"to {added:,.0f} over those days. Choose it if it is the right one."
            )
