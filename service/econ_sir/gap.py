"""How far the results rest on the prior: the paper's main questions, put to every fit."""

from models.econ_sir import needs
from models.econ_sir.parameters import FITS
from models.econ_sir.simulate import BASELINE, Setting, revealed_life_value
from service.econ_sir import estimates, validate
from service.report import Report


def report_gap(report: Report) -> None:
    fitted, rows = estimates.estimates(), []
    for name in FITS:
        country, quality = estimates.country(name), fitted.alternatives.get(name, fitted).quality
        common = country.common
        *_, free, gain = validate.best_rule_gain(country, Setting())
        *_, vaccine_gain = validate.best_rule_gain(country, validate.vaccine_in_a_year(country))
        year = validate.tally(country, Setting(), BASELINE, validate.ONE_YEAR)
        rows.append([
            f"`{name}`",
            f"{quality.deaths:+.0%} / {quality.activity_error:.1%}",
            f"{common.fatality:.2%}",
            f"{needs.activity(common.home_threshold, common.spread):.0%}",
            f"{revealed_life_value(country, 'US'):.1f}",
            f"{round(free.deaths, -4):,.0f}",
            f"{year.output - 1:.0%}",
            f"{gain:.0%} / {vaccine_gain:.0%}",
        ])  # fmt: skip
    report.heading("econ-sir: results under each fit")
    header = [
        "Fit",
        "Errors",
        "Fatality",
        "At home",
        "A life",
        "Deaths",
        "Output",
        "Best rule saves",
    ]
    report.table(header, rows)
