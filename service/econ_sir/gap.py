"""How far the results rest on the prior: the model refitted with parts of it let go."""

from data.sources import data_folder
from models.econ_sir import fit, needs
from models.econ_sir.simulate import BASELINE, Setting
from service.econ_sir import validate
from service.econ_sir.calibrate import calibrate, read_record
from service.report import Report

FREE_ORDERS = dict.fromkeys(fit.ORDERS, 0.1)
VARIANTS = {
    "As shipped": {},
    "Orders' thresholds free": FREE_ORDERS,
    "The same, visits taken as activity": {**FREE_ORDERS, "proxy_response": 1e-5},
    "Disease rates within 2%": dict.fromkeys(fit.DISEASE, 0.02),
}


def report_gap(report: Report) -> None:
    record, rows = read_record(data_folder()), []
    for name, changes in VARIANTS.items():
        fitted = calibrate(record, {**fit.PRIOR, **changes})
        country = fitted.country()
        common = country.common
        *_, free, gain = validate.best_rule_gain(country, Setting())
        *_, vaccine_gain = validate.best_rule_gain(country, validate.vaccine_in_a_year(country))
        year = validate.tally(country, Setting(), BASELINE, validate.ONE_YEAR)
        rows.append([
            name,
            f"{fitted.quality.deaths:+.0%}",
            f"{common.fatality:.2%}",
            f"{needs.activity(common.home_threshold, common.spread):.0%}",
            f"{round(free.deaths, -4):,.0f}",
            f"{year.output - 1:.0%}",
            f"{gain:.0%} / {vaccine_gain:.0%}",
        ])  # fmt: skip
    report.heading("econ-sir: results under other priors")
    header = ["Prior", "Fit", "Fatality", "At home", "Deaths", "Output", "Best rule saves"]
    report.table(header, rows)
