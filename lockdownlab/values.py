"""Between a notebook's values and the service's."""

from collections.abc import Mapping, Sequence
from datetime import datetime, time
from typing import Any

import numpy as np
import pandas as pd


def as_typed(value: object) -> str:
    """As it would stand in a link, so that it meets the same checks and gets the same messages."""
    if isinstance(value, np.datetime64):
        value = pd.Timestamp(value)
    if value is None or value is pd.NaT or value is pd.NA:
        return ""
    if isinstance(value, bool | np.bool_):
        return str(value).lower()
    if isinstance(value, datetime) and value.time() == time():
        return value.date().isoformat()
    return str(value).removesuffix(".0") if isinstance(value, float | np.floating) else str(value)


def all_typed(values: Mapping[str, object]) -> dict[str, str]:
    return {str(name): as_typed(value) for name, value in values.items()}


def frame(columns: Mapping[str, Sequence[Any]]) -> pd.DataFrame:
    table = pd.DataFrame(columns)
    return table.assign(date=pd.to_datetime(table["date"])) if "date" in table else table
