"""The slow study: the paper's findings again, under its own rules."""

from service.report import Report
from service.supply_chain.findings import report_findings


def report_gap(report: Report) -> None:
    report_findings(report, "paper")
