"""What `lockdownlab calibrate` does with any model's new estimates."""

from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

from pydantic import BaseModel

from data.estimates import write
from service.report import Report

Estimates = TypeVar("Estimates", bound=BaseModel)


def write_if_sound(
    estimates: Estimates, report_fit: Callable[[Report, Estimates], object], path: Path
) -> Report:
    """A fit that fails its checks replaces nothing."""
    report = Report()
    report_fit(report, estimates)
    if not report.failures:
        write(estimates, path)
        report.paragraph(f"Wrote {path}")
    return report
