"""A study's estimates as the charts and tables that the page and the interfaces share."""

from collections.abc import Iterable, Mapping
from functools import cache
from typing import Any

from service.charts import Chart
from service.evidence.catalogue import STUDIES
from service.evidence.study import (
    METHOD,
    METHODS,
    RULE,
    Choice,
    Finding,
    Row,
    Study,
    chosen,
    interval,
)
from service.exports import table_to_csv
from service.scenario import to_query

DRAWN = ("estimate", "low", "high", "low_by_state", "high_by_state")
PRINTED = ("paper", "paper_low", "paper_high")
FITTED = ("coefficient", "error", "error_by_state", "observations")
DECIMALS = 3


def chart(study: Study, finding: Finding, method: str) -> Chart:
    rows = [_drawn(study, row, method) for row in finding.rows.values()]
    return Chart("term", list(finding.rows), _columns(rows))


def estimates(
    study: Study, findings: list[Finding], methods: Iterable[str]
) -> list[dict[str, Any]]:
    """A row for each set of choices, method and term, as drawn and as fitted."""
    return [
        {**finding.choices, "method": method, "term": name}
        | _drawn(study, row, method)
        | {"unit": finding.view.unit}
        | _fitted(row, method)
        for finding in findings
        for method in methods
        for name, row in finding.rows.items()
    ]


def matching(study: Study, given: Mapping[str, Any]) -> tuple[list[Finding], list[str]]:
    """Every finding and method that agrees with the choices given, whatever the others."""
    picked = chosen(choices(study), given)
    names = [name for name in given if name in study.choices]
    findings = [f for f in study.findings() if all(f.choices[k] == picked[k] for k in names)]
    return findings, [picked["method"]] if "method" in given else list(METHODS)


def choices(study: Study) -> dict[str, Choice]:
    return {**study.choices, "method": METHOD}


def leading(study: Study, given: Mapping[str, Any]) -> Finding:
    """That of the choices given, with defaults for the rest."""
    picked = chosen(choices(study), given)
    return study.finding({name: picked[name] for name in study.choices})


def described(study: Study) -> dict[str, Any]:
    offered = {name: choice._asdict() for name, choice in choices(study).items()}
    return {"study": study.name, "question": study.question, "choices": offered}


def document(study: Study, given: Mapping[str, Any]) -> dict[str, Any]:
    """Choices that are not given take their defaults for the headline, and every value below it."""
    lead, fitted = leading(study, given), study.estimates()
    findings, methods = matching(study, given)
    causes = dict.fromkeys(miss for finding in findings for miss in study.misses(finding))
    return described(study) | {
        "paper": study.claim,
        "headline": study.sentence(lead),
        "verdict": lead.verdict,
        "verdict_for": lead.choices,
        "estimates": estimates(study, findings, methods),
        "methods": study.methods,
        "notes": [study.caution, RULE, *study.notes(fitted)],
        "misses": list(causes),
        "facts": fitted.facts,
        "sources": study.sources(),
        "versions": {"model": fitted.code_version, "format": fitted.format},
    }


def to_csv(study: Study, given: Mapping[str, Any]) -> bytes:
    return table_to_csv(_columns(estimates(study, *matching(study, given))), _about(study))


def chart_to_csv(study: Study, finding: Finding, method: str) -> bytes:
    drawn, view = chart(study, finding, method), finding.view
    heading = {"chart": view.title, "unit": view.unit, "method": study.methods[method]}
    page = {"page": f"/{link(study, finding, method)}"}
    return table_to_csv({drawn.axis: drawn.keys, **drawn.columns}, heading | page | _about(study))


@cache
def charts() -> dict[str, tuple[Study, Finding, str]]:
    """By name, with the method of each."""
    every = [(s, f, method) for s in STUDIES.values() for f in s.findings() for method in METHODS]
    return {chart_name(*parts): parts for parts in every}


def chart_name(study: Study, finding: Finding, method: str) -> str:
    return "-".join([study.name, *finding.choices.values(), method])


def caption(finding: Finding, method: str) -> str:
    """It goes into saved pictures, which must stand alone."""
    unit = finding.view.unit[0].upper() + finding.view.unit[1:]
    text = f"{unit}. {METHODS[method]} method, with 95% intervals. Links, not causes."
    is_starred = any(row.is_miss for row in finding.rows.values())
    return text + " A star marks a miss of the published figure." * is_starred


def link(study: Study, finding: Finding, method: str) -> str:
    return f"evidence?{to_query({**finding.choices, 'method': method})}#{study.name}"


def _about(study: Study) -> dict[str, str]:
    return {"notes": f"{study.caution} {RULE}", "sources": "; ".join(study.sources())}


def _drawn(study: Study, row: Row, method: str) -> dict[str, Any]:
    figures: dict[str, float] = {}
    if ours := row.ours.get(method):
        figures |= zip(DRAWN, (ours.value, *interval(ours), *interval(ours, True)), strict=True)
    if theirs := row.term.published:
        figures |= zip(PRINTED, (theirs.value, *theirs.interval), strict=True)
    shown = {name: round(study.shown(value), DECIMALS) + 0.0 for name, value in figures.items()}
    blank = dict.fromkeys((*DRAWN, *PRINTED))
    return {"label": row.term.label, **blank, **shown, "verdict": row.verdict}


def _fitted(row: Row, method: str) -> dict[str, Any]:
    if (ours := row.ours.get(method)) is None:
        return dict.fromkeys(FITTED)
    figures = (ours.value, ours.error, ours.error_by_state, ours.observations)
    return dict(zip(FITTED, figures, strict=True))


def _columns(rows: list[dict[str, Any]]) -> dict[str, list[Any]]:
    return {name: [row[name] for row in rows] for name in rows[0]}
