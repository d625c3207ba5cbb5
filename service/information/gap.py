"""How far the answers rest on the prior: refit with it narrower and wider."""

from data.sources import data_folder
from models.information.parameters import InformationParameters
from models.information.simulate import effects, epidemic
from service.information.calibrate import calibrate
from service.information.estimates import estimates
from service.information.record import read_record
from service.information.validate import DEATHS_LIMIT, median_state
from service.report import Report

WIDTHS = {"Half as wide": 0.5, "As shipped": 1.0, "Three times as wide": 3.0}


def report_gap(report: Report) -> None:
    record, parameters = read_record(data_folder()), InformationParameters()
    rows = []
    for label, width in WIDTHS.items():
        fitted = estimates() if width == 1 else calibrate(record, prior_width=width, fits=["free"])
        history = fitted.history()
        found = effects(history, parameters, epidemic(history, parameters))
        lockdown, voluntary, _, ratio, *_ = median_state(history, parameters)
        errors = [region.ensembles["free"].deaths.final for region in fitted.regions.values()]
        rows.append([
            label,
            str(sum(abs(error) <= DEATHS_LIMIT for error in errors)),
            f"{lockdown:.0f} / {voluntary:.0f}",
            f"{ratio:.1f}",
            " / ".join(f"{round(item.lives_saved.sum(), -3):,.0f}" for item in found.values()),
        ])  # fmt: skip
    report.heading("information: lives saved by lockdown / voluntarily, under other priors")
    report.table(["Prior", "States within 10%", "Median per 100,000", "Median ratio", "US"], rows)
