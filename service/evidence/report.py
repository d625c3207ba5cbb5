"""What `lockdownlab calibrate` and `lockdownlab validate` do for a study."""

from functools import partial
from importlib.util import find_spec
from pathlib import Path

from data.estimates import evidence
from data.estimates.evidence import StudyEstimates
from data.sources import DataError, data_folder
from service.calibration import write_if_sound
from service.evidence.study import METHODS, MISS, RULE, Row, Study
from service.evidence.words import with_error
from service.report import Report

LIBRARIES = ("linearmodels", "rdata")


def calibrate(study: Study, output: Path | None) -> Report:
    if not all(map(find_spec, LIBRARIES)):
        raise DataError('This study needs an extra. Run: pip install -e ".[evidence]"')
    from service.evidence.calibration import calibrate as estimate

    estimates = estimate(study.name, data_folder())
    return write_if_sound(estimates, partial(_report, study), output or evidence.path(study.name))


def validate(study: Study) -> Report:
    report = Report()
    _report(study, report, study.estimates())
    return report


def _report(study: Study, report: Report, estimates: StudyEstimates) -> None:
    report.heading(f"{study.name}: {study.question}")
    report.paragraph(f"{study.claim} {study.caution}")
    report.paragraph("\n".join(f"- {METHODS[key]}: {text}" for key, text in study.methods.items()))
    report.paragraph(
        f"Figures are {study.units}, with standard errors in brackets. A star marks a miss: a "
        f"figure more than {MISS} of the paper's errors from the paper's. {RULE}"
    )
    causes: dict[str, None] = {}
    for finding in study.findings(estimates):
        report.heading(f"{finding.view.title}: {finding.verdict}")
        report.paragraph(study.sentence(finding))
        header = ["Coefficient", "Paper", "Ours, its method", "Error by state", "Ours, stricter"]
        report.table([*header, "Verdict"], [_cells(row) for row in finding.rows.values()])
        causes |= dict.fromkeys(study.misses(finding))
    if causes:
        report.heading(f"{study.name}: misses, and their likely causes")
        report.paragraph("\n".join(f"- {cause}" for cause in causes))
    study.report(report, estimates)
    report.paragraph("\n".join(f"- {note}" for note in study.notes(estimates)))


def _cells(row: Row) -> list[str]:
    theirs = with_error(row.term.published) if row.term.published else ""
    if not row.ours:
        return [row.term.label, theirs, "", "", "", ""]
    ours, stricter = row.ours["paper"], row.ours["stricter"]
    figures = [with_error(ours), f"{ours.error_by_state:.3f}", with_error(stricter)]
    return [row.term.label + " *" * row.is_miss, theirs, *figures, row.said]
