"""The one result type. Charts, sentences, exports and the API all read it."""

from pydantic import BaseModel, ConfigDict, Field

Value = bool | int | float | str


class Result(BaseModel):
    """Dates are ISO dates, people and jobs are persons, and shares are fractions."""

    model_config = ConfigDict(frozen=True)

    model: str
    parameters: dict[str, Value]
    summary: dict[str, float]
    series: dict[str, list[float] | list[int] | list[str]]
    """Equally long. The first is the time axis."""
    states: dict[str, list[float] | list[str]] = {}
    """The summary for each state, as columns. The first is the postal code."""
    units: dict[str, str]
    notes: list[str]
    """Caveats on this scenario, the weightiest first."""
    sources: list[str]
    versions: dict[str, str | int]
    ranges: dict[str, tuple[float, float]] = {}
    """The lowest and highest value of a figure over the reasonable readings of the evidence."""
    forecast: dict[str, list[Value]] = Field(default={}, exclude_if=lambda columns: not columns)
    """Weekly quantiles if nothing changes, as columns in the hubverse's long form."""

    @property
    def axis(self) -> str:
        return next(iter(self.series))
