"""Reading must grow in step with the file, in each form of table. All figures are made up."""

import time
from collections.abc import Callable, Iterable, Iterator
from datetime import date, timedelta

from benchmarks.measure import Figure
from data.uploads.decisions import Decisions
from data.uploads.reader import read_outbreak

DAYS = [date(2031, 1, 1) + timedelta(days=day) for day in range(400)]
FEW_REGIONS = 20


def _long(header: str, row: Callable[[date, int, int], str]) -> Callable[[int], Iterable[str]]:
    return lambda regions: [
        header,
        *(row(day, region, count) for region in range(regions) for count, day in enumerate(DAYS)),
    ]


def _across(regions: int) -> Iterable[str]:
    yield ",".join(["county", *map(str, DAYS)])
    for region in range(regions):
        yield ",".join([f"R{region}", *map(str, range(region, region + len(DAYS)))])


FORMS = {
    "a row a day": _long("date,region,total deaths", lambda d, r, n: f"{d},R{r},{n + r}"),
    "dates across the top": _across,
    "a row a case": _long("onset,region,sex", lambda d, r, _: f"{d},R{r},f"),
    "measure and value": _long(
        "date,region,metric,value",
        lambda d, r, n: f"{d},R{r // 2},total {('deaths', 'cases')[r % 2]},{n + r}",
    ),
    "dates in parts": _long(
        "year,month,day,region,total deaths", lambda d, r, n: f"{d:%Y,%m,%d},R{r},{n + r}"
    ),
}


def growth() -> Iterator[Figure]:
    """Every region is added up, so that no row is passed over."""

    def seconds(lines: Iterable[str]) -> float:
        content, times = "\n".join(lines).encode(), []
        for _ in range(2):
            began = time.process_time()
            read_outbreak(content, Decisions({"region": "all"}))
            times.append(time.process_time() - began)
        return min(times)

    for name, lines in FORMS.items():
        ratio = seconds(lines(10 * FEW_REGIONS)) / seconds(lines(FEW_REGIONS))
        yield Figure(f"Reading ten times the rows: {name}", ratio, "times", at_most=13)
