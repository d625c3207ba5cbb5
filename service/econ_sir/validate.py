"""The model beside the paper, computed afresh."""

from itertools import product
from typing import NamedTuple

import numpy as np

from data.estimates.econ_sir import EconSirEstimates
from models.econ_sir import needs, search
from models.econ_sir.common import Common
from models.econ_sir.country import Country
from models.econ_sir.parameters import LAST_DAY, day_number
from models.econ_sir.simulate import BASELINE, Policy, Setting, costs, reported_deaths, simulate
from service.econ_sir.estimates import country as installed
from service.econ_sir.estimates import estimates
from service.report import Report

START = BASELINE.start
ONE_YEAR, FIVE_YEARS = START + 365, day_number(LAST_DAY) + 1
DEATHS_LIMIT = 0.1
LITTLE, MUCH = 0.05, 0.25
"""Shares of the cost of laissez-faire that the best rule saves."""
PAPER_RULES = {100: (1.05, 212), 400: (1.08, 883)}
"""Section 6.2: by eradication zone, the strictest threshold and the prevalence that sets it off."""
PAPER_SPREAD = Common().spread
FORMS = {"gradual": True, "abrupt": False}
"""Of eradication, and whether outbreaks fade in each."""


class Tally(NamedTuple):
    """From July 15, 2020."""

    deaths: float
    output: float
    cost: float


def tally(country: Country, setting: Setting, policy: Policy, days: int) -> Tally:
    run = simulate(country, setting, policy, days, "US")
    deaths = reported_deaths(country, run.totals["symptomatic"])[START + 1 :].sum()
    return Tally(
        float(deaths * country.areas.population.sum()),
        float(run.totals["output"][START:].mean()),
        sum(costs(run, None, slice(START, None))),
    )


def ever_infected(country: Country) -> float:
    run = simulate(country, Setting(), BASELINE, FIVE_YEARS, "US")
    return float(run.totals["infections"].sum())


def vaccine_in_a_year(country: Country) -> Setting:
    return Setting(ONE_YEAR, 2e6 / float(country.areas.population.sum()))


def best_rule_gain(country: Country, setting: Setting) -> tuple[Policy, Tally, Tally, float]:
    """The rule, its tally, that of laissez-faire, and the share of the cost that it saves."""
    rule = search.best_rule(country, setting, START, FIVE_YEARS, None)
    best, free = (tally(country, setting, policy, FIVE_YEARS) for policy in (rule, BASELINE))
    return rule, best, free, 1 - best.cost / free.cost


def validate() -> Report:
    report, country = Report(), installed()
    _report_laissez_faire(report, country)
    _report_best_rules(report, country)
    _report_paper_rules(report, country)
    _report_masks(report, country)
    _report_parameters(report, country)
    report_fit(report, estimates())
    return report


def _report_laissez_faire(report: Report, country: Country) -> None:
    year, whole = (tally(country, Setting(), BASELINE, days) for days in (ONE_YEAR, FIVE_YEARS))
    run = simulate(country, Setting(), BASELINE, FIVE_YEARS, "US")
    toll = (
        reported_deaths(country, run.totals["symptomatic"]).sum() * country.areas.population.sum()
    )
    report.heading("econ-sir: laissez-faire from July 15, 2020 (sections 1 and 6.1)")
    report.table(
        ["Figure", "Paper", "Model"],
        [
            ["Deaths in five years, with those before", "1,250,000", f"{round(toll, -3):,.0f}"],
            ["Of which after July 15, 2020", "not given", f"{round(whole.deaths, -3):,.0f}"],
            ["Deaths in the first year", "620,000", f"{round(year.deaths, -3):,.0f}"],
            ["Output in the first year", "below -10%", f"{year.output - 1:.1%}"],
            ["Share ever infected", "about 71%", f"{ever_infected(country):.0%}"],
        ],
    )
    within = all(1e6 <= deaths <= 1.5e6 for deaths in (toll, whole.deaths))
    report.paragraph(report.check(within, "1.0 to 1.5 million deaths, counted either way"))


def _report_best_rules(report: Report, country: Country) -> None:
    settings = {
        "No vaccine, no eradication": Setting(),
        "Vaccine in a year": vaccine_in_a_year(country),
        **{
            f"Gradual eradication below {zone}": Setting(eradication=zone, fades=True)
            for zone in PAPER_RULES
        },
    }
    rows, gains = [], []
    for name, setting in settings.items():
        rule, best, free, gain = best_rule_gain(country, setting)
        gains.append(gain)
        rows.append([
            name,
            f"{rule.activity:.0%} at {rule.trigger:,.0f}",
            *(f"{round(each.deaths, -3):,.0f}" for each in (free, best)),
            *(f"{each.cost:.0f}" for each in (free, best)),
            f"{gain:.1%}",
        ])  # fmt: skip
    report.heading("econ-sir: the best rule against laissez-faire, for five years from July 2020")
    header = ["Setting", "Rule", "Deaths, no orders", "Rule", "Cost, no orders", "Rule", "Saved"]
    report.table(header, rows)
    checks = [
        report.check(
            0 <= gains[0] < LITTLE, "with no way out, the rule saves under 5% of the cost"
        ),
        report.check(min(gains[1:]) > MUCH, "with a vaccine or eradication, it saves over 25%"),
    ]
    report.paragraph(
        "A rule is the activity allowed at its strictest, and the infections per million that set "
        "that off. Costs are days of output a person."
    )
    report.paragraph("\n".join(checks))


def _report_paper_rules(report: Report, country: Country) -> None:
    rows, verdicts = [], []
    for (form, fades), (zone, (threshold, trigger)) in product(FORMS.items(), PAPER_RULES.items()):
        setting = Setting(eradication=zone, fades=fades)
        activity = float(needs.activity(threshold, PAPER_SPREAD))
        ours = search.best_rule(country, setting, START, ONE_YEAR, None)
        rules = (Policy("adaptive", START, 0, activity, trigger), ours)
        theirs, least = (tally(country, setting, rule, ONE_YEAR).cost for rule in rules)
        case = f"{form}, zone of {zone}"
        rows.append([
            case.capitalize(),
            *(f"{rule.activity:.0%} at {rule.trigger:,.0f}" for rule in rules),
            f"{theirs:.1f}",
            f"{least:.1f}",
        ])  # fmt: skip
        gap, ratio = abs(ours.activity - activity), ours.trigger / trigger
        # Each form must meet one of the two; its miss of the other is shown.
        strictness, timing = (_aim, report.check) if fades else (report.check, _aim)
        verdicts += [
            strictness(gap <= 0.05, f"{case}: strictness within 5 points of activity"),
            timing(2 / 3 <= ratio <= 1.5, f"{case}: trigger within a factor of 1.5"),
        ]
    report.heading("econ-sir: the two optimal rules of section 6.2, each run here for one year")
    report.table(["Eradication", "Paper's rule", "Best here", "Cost, paper's", "Cost, best"], rows)
    report.paragraph("\n".join(verdicts))


def _aim(reached: bool, claim: str) -> str:
    """A target that is shown whether or not it is met, and does not fail the command."""
    return f"- {'Met' if reached else 'Missed'}: {claim}"


def _report_masks(report: Report, country: Country) -> None:
    rows, better = [], {}
    for label, days in (("one year", ONE_YEAR), ("five years", FIVE_YEARS)):
        without = tally(country, Setting(), BASELINE, days)
        for effect in (0.1, 0.42):
            masked = tally(country, Setting(mask_start=START, mask_effect=effect), BASELINE, days)
            lives, output = masked.deaths - without.deaths, masked.output - without.output
            better[effect, days] = lives < 0 < output
            rows.append([f"{effect:.0%}, {label}", f"{round(lives, -3):+,.0f}", f"{output:+.1%}"])
    report.heading("econ-sir: masks under laissez-faire (the paper gives the signs only)")
    report.table(["Cut in transmission", "Deaths", "Output"], rows)
    weak_and_soon = better.pop((0.1, ONE_YEAR))
    claim = "masks save lives and raise output over five years, and at 42% in the first year"
    lines = [
        report.check(all(better.values()), claim),
        _aim(weak_and_soon, "at 10% in the first year"),
    ]
    report.paragraph("\n".join(lines))


def _report_parameters(report: Report, country: Country) -> None:
    paper, ours, counties = Common(), country.common, country.areas.is_county

    def allowed(common: Common) -> str:
        shares = needs.activity(common.order_thresholds[1:], common.spread)
        return " / ".join(f"{share:.3f}" for share in shares)

    def spread(values: np.ndarray, digits: int) -> str:
        return f"{values[counties].mean():.{digits}f} ({values[counties].std():.{digits}f})"

    lasting = country.areas.transmission * (1 - ours.transmission_fall)
    rows = [
        ["Transmission: mean (deviation)", "0.62 (0.35)", spread(country.areas.transmission, 2)],
        ["The same after its fall", "not given", spread(lasting, 2)],
        ["Infection cost: mean (deviation)", "355 (224)", spread(country.areas.infection_cost, 0)],
        ["Activity: schools closed / take-out / at home", allowed(paper), allowed(ours)],
        ["Infection fatality ratio", f"{paper.fatality:.3%}", f"{ours.fatality:.3%}"],
        [
            "Asymptomatic per case at the outset",
            *(f"{c.silent_per_case:.2f}" for c in (paper, ours)),
        ],
    ]
    unreported = {
        "Mixing: true / perceived": f"{ours.mixing:.2%} / {ours.perceived_mixing:.0%}",
        "Fall in transmission": f"{ours.transmission_fall:.0%}, {ours.transmission_days:.0f} days",
        "Value of delivery": f"{ours.delivery:.2f}, {ours.delivery_days:.0f} days",
        "Reporting": f"{ours.first_reporting:.0%} to all in {ours.reporting_days:.0f} days",
        "Asymptomatic activity's gap closed a day": f"{ours.catch_up:.1%}",
        "Fall in visits for a point of activity": f"{ours.proxy_response:.2f}",
        "Jobs lost for a point of output": f"{country.jobs.slope:.2f}",
        "Jobs' gap closed a day": f"{country.jobs.speed:.0%}",
    }
    report.heading("econ-sir: estimates beside Table 2")
    rows += [[name, "not given", value] for name, value in unreported.items()]
    report.table(["Parameter", "Paper", "Model"], rows)


def report_fit(report: Report, fitted: EconSirEstimates) -> None:
    quality = fitted.quality
    cells = [f"{state} {error:+.0%}" for state, error in quality.deaths_by_state.items()]
    report.heading("econ-sir: fit to the sources by July 15, 2020, as recorded at calibration")
    within = abs(quality.deaths) <= DEATHS_LIMIT
    median = np.median(np.abs(list(quality.deaths_by_state.values())))
    lines = [
        report.check(within, f"US deaths within 10% ({quality.deaths:+.1%})"),
        f"- US cases: {quality.cases:+.1%}",
        f"- Root mean square error of areas' weekly visits: {quality.activity_error:.1%} of normal",
        f"- The same of states' monthly employment: {quality.employment_error:.1%} of normal",
    ]
    report.paragraph("\n".join(lines))
    report.paragraph(f"Deaths by state, model against source (median error {median:.0%}):")
    rows = ["    " + "".join(f"{cell:10}" for cell in cells[at : at + 9]) for at in range(0, 51, 9)]
    report.paragraph("\n".join(row.rstrip() for row in rows))
