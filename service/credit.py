"""Who is credited, each once."""

import re
from collections.abc import Iterable

from data.sources import SOURCES

TRACKER = "Opportunity Insights Economic Tracker"
TRACKERS_AUTHORS = "Chetty, Friedman, Hendren, Stepner and the Opportunity Insights Team (2020)"


def publishers(files: Iterable[str]) -> list[str]:
    return each_once(SOURCES[file].publisher for file in files)


def each_once(credits: Iterable[str]) -> list[str]:
    """Both "A (x)" and "A (y)" give "A (x, y)". The tracker is cited with its paper."""
    details: dict[str, dict[str, None]] = {}
    for credit in credits:
        split = re.fullmatch(r"(.*) \(([^()]*)\)", credit)
        name, inside = split.groups() if split else (credit, "")
        details.setdefault(name, {}).update(dict.fromkeys(filter(None, inside.split(", "))))
    merged = [f"{name} ({', '.join(parts)})" if parts else name for name, parts in details.items()]
    uncited = TRACKER in details and TRACKERS_AUTHORS not in merged
    return merged + [TRACKERS_AUTHORS] * uncited
