"""The answer for a fitted region in one sentence, and its range in another."""

from collections.abc import Callable
from datetime import date

from data.regions import FittedRegion, Forecast
from models.seir.effects import CLOSURES
from models.seir.own.parameters import ASSUMPTIONS, OwnParameters
from service.decide.spans import SMALLEST_DEATHS, Span, deaths_phrase
from service.own.forecast import EDGES
from service.result import Result
from service.seir.notes import negligible_deaths
from service.words import (
    about,
    earlier_or_later,
    long_date,
    more_or_fewer,
    sentence_case,
    short_date,
)

SMALLEST_JOBS_SHARE = 0.00005


def headline(region: FittedRegion, result: Result) -> str:
    summary, parameters = result.summary, OwnParameters.restored(result.parameters)
    place = f" in {region.name}" if region.name else ""
    by = f"{place} by {long_date(date.fromisoformat(str(result.series['date'][-1])))}"
    if policy := policy_phrase(parameters):
        toll = deaths_phrase(result, negligible_deaths({"baseline_deaths": _at_stake(result)}))
        since = date.fromisoformat(str(result.series["date"][-int(summary["days_changed"])]))
        return f"{sentence_case(policy)}: {toll}{by}, and {_jobs_phrase(result, since)}."
    total = f"about {about(summary['deaths'])}" if summary["deaths"] >= 1 else "almost no"
    if not parameters.days_ahead:
        return f"As fitted: {total} deaths{by}."
    ahead, rate = summary["deaths_ahead"], parameters.rate_ahead
    more = f"about {about(ahead)} more deaths" if ahead >= 2 else "almost no more deaths"
    given = "If nothing changes" if rate == 1 else f"At {rate:.0%} of the latest infection rate"
    if region.forecast and not region.record.deaths:
        # The deaths are only assumed, so what was counted comes first.
        cases = sum(map(float, result.series["cases_daily"][region.record.days :]))
        found = f"about {about(cases)} more cases" if cases >= 2 else "almost no more cases"
        dying = round(100 * region.disease.fatality / region.disease.reported_share, 2)
        return f"{given}: {found}{by}, and {more} if {dying:g} die for every 100 cases."
    # Rounded, the total could read as no more than the deaths so far.
    if about(summary["deaths"]) == about(summary["deaths"] - ahead):
        return f"{given}: {more}{by}."
    return f"{given}: {more}{by}, making {total} in all."


def forecast_sentence(forecast: Forecast, counted: str) -> str:
    ends = {name: about(forecast.total[index]) for name, index in EDGES.items()}
    return (
        f"{sentence_case(counted)} in the next four weeks: an even chance of {ends['low50']} to "
        f"{ends['high50']}, and a 95% chance of {ends['low95']} to {ends['high95']}."
    )


def range_sentence(outlook: Callable[[], str], result: Result) -> str:
    """For a change of policy, its range. Otherwise the forecast's intervals."""
    if not result.summary["days_changed"]:
        ahead = result.parameters["days_ahead"] and result.parameters["rate_ahead"] == 1
        return outlook() if ahead else "A range is given for a change of policy, or a forecast."
    deaths = Span.of(result, "deaths_change", SMALLEST_DEATHS)
    jobs, parts = Span.of(result, "jobs_change_share", SMALLEST_JOBS_SHARE), []
    if deaths.reach >= deaths.smallest:
        small = abs(deaths.central) < deaths.smallest
        central = "about as many deaths" if small else more_or_fewer(deaths.central, "deaths")
        parts.append(f"{central} ({deaths.ends()})")
    if jobs.reach >= jobs.smallest:
        parts.append(f"{_share(jobs.central)} at work ({_shares(jobs)})")
    beyond = " Its far end needs a larger wave than is projected." * (
        -deaths.low > _at_stake(result)
    )
    return f"Central estimate and range: {'; '.join(parts) or 'almost no change'}.{beyond}"


def policy_phrase(parameters: OwnParameters) -> str:
    """The change in words if it is a simple one. Empty if there is none."""
    changed = parameters.changes()
    left = {n for n in changed if parameters.applies(n)} - {"days_ahead", *ASSUMPTIONS}

    def closures(part: str) -> set[str]:
        names = {f"{name}_{part}" for name in CLOSURES}
        return names if len({changed.get(name) for name in names}) == 1 else set()

    def day(name: str) -> str:
        return short_date(value) if isinstance(value := getattr(parameters, name), date) else ""

    lifted = f"{day('home_start')} to {day('home_end')}"
    phrases = [
        (set(), ""),
        ({"orders_shift"}, f"closing {earlier_or_later(parameters.orders_shift)}"),
        ({"orders_strength"}, f"closures at {parameters.orders_strength:.0%} strength"),
        ({"reopening_shift"}, f"reopening {earlier_or_later(parameters.reopening_shift)}"),
        (closures("mode") if parameters.home_mode == "none" else None, "no closures"),
        (closures("start"), f"closing from {day('home_start')}"),
        (closures("start") and closures("start") | closures("end"), f"closing {lifted}"),
        ({"mask_start"}, f"a mask mandate from {day('mask_start')}"),
        ({"vaccine_start"}, f"a vaccine from {day('vaccine_start')}"),
    ]
    return next((phrase for names, phrase in phrases if names == left), "your scenario")


def _at_stake(result: Result) -> float:
    """The baseline's deaths from the scenario's first effect."""
    first = -int(result.summary["days_changed"])
    return sum(map(float, result.series["baseline_deaths_daily"][first:]))


def _jobs_phrase(result: Result, since: date) -> str:
    span = Span.of(result, "jobs_change_share", SMALLEST_JOBS_SHARE)
    if span.reach < span.smallest:
        return "almost no change in jobs"
    if span.unclear:
        return "an unclear effect on jobs"
    size = _shares(span) if span.wide else _share(span.central)
    return f"{size} people at work on average from {short_date(since)}"


def _share(change: float) -> str:
    size = round(float(f"{100 * abs(change):.2g}"), 3)
    return f"{size:g}% {'more' if change > 0 else 'fewer'}"


def _shares(span: Span) -> str:
    near, far = sorted((span.low, span.high), key=abs)
    if span.unclear:
        return f"{_share(span.low)} to {_share(span.high)}"
    if abs(near) < span.smallest:
        return f"up to {_share(far)}"
    return f"{_share(near).split()[0]} to {_share(far)}"
