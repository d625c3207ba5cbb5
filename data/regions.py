"""The fitted-region file: a user's record, and the model fitted to it."""

import json
from datetime import date, timedelta
from typing import Annotated, Literal, Self

import numpy as np
from pydantic import AfterValidator, BaseModel, ConfigDict, Field, ValidationError, model_validator

from data.uploads.decisions import UploadError, shown
from models.arrays import Floats
from models.seir.effects import CLOSURES, ORDERS, PATH_DAYS, RELEASE_DAYS
from models.seir.own.parameters import EARLIEST, LATEST, DiseaseParameters
from models.seir.own.regression import LEVELS, WEEKS
from models.spells import NEVER, Spells

KIND = "lockdownlab fitted region"
VERSION = 2
MIN_DAYS, MAX_DAYS = 21, 1830
MAX_WINDOWS = 50
MAX_COUNT = 1e10
MAX_NAME = 80
MIN_POPULATION, MAX_POPULATION = 100, 10_000_000_000
MAX_FILE_BYTES = 1_000_000
KNOT_SPACING = 7


def _printable(text: str) -> str:
    return " ".join("".join(c if c.isprintable() else " " for c in text).split())[:MAX_NAME]


Name = Annotated[str, AfterValidator(_printable)]
Day = Annotated[date, Field(ge=EARLIEST, le=LATEST)]
Count = Annotated[float, Field(ge=0, le=MAX_COUNT)]
Counts = Annotated[list[Count], Field(min_length=MIN_DAYS, max_length=MAX_DAYS)]
Level = Annotated[float, Field(ge=1e-6, le=MAX_COUNT)]
Knots = Annotated[list[Annotated[float, Field(ge=-100, le=100)]], Field(min_length=1)]
Path = Annotated[
    list[Annotated[float, Field(ge=-1, le=1)]], Field(min_length=PATH_DAYS, max_length=PATH_DAYS)
]
Paths = Annotated[list[Path], Field(min_length=len(CLOSURES), max_length=len(CLOSURES))]
Window = tuple[Day, Day | None]
"""The day an order was issued, and the day it was lifted if it has been."""
Orders = dict[str, Annotated[list[Window], Field(max_length=MAX_WINDOWS)]]


class Strict(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)


class Record(Strict):
    """What was reported, by day from `first_day`."""

    first_day: Day
    deaths: Counts | None = None
    cases: Counts | None = None
    deaths_before: Count = 0.0
    cases_before: Count = 0.0
    """What a running total already held when the record began."""
    employment: list[Level | None] | None = None
    orders: Orders = {}

    @model_validator(mode="after")
    def _check(self) -> Self:
        if not any(self.deaths or self.cases or ()):
            raise ValueError("there must be some deaths or cases")
        if any(s and len(s) != self.days for s in (self.cases, self.employment)):
            raise ValueError("the series must be equally long")
        if self.employment is not None and not any(self.employment):
            raise ValueError("employment must have a value")
        for name, windows in self.orders.items():
            if name not in ORDERS:
                raise ValueError(f"{shown(name)} must be one of {', '.join(ORDERS)}")
            for start, end in windows:
                if end and end < start:
                    raise ValueError(f"the {name} order of {start} is lifted before that, on {end}")
        return self

    @property
    def days(self) -> int:
        return len(self.deaths or self.cases or ())

    @property
    def last_day(self) -> date:
        return self.first_day + timedelta(days=self.days - 1)

    @property
    def fitted_to(self) -> Literal["deaths", "cases"]:
        return "deaths" if self.deaths else "cases"

    def counts(self, name: str) -> Floats | None:
        values = getattr(self, name)
        return None if values is None else np.array(values)

    def spells(self, first_day: date) -> Spells:
        windows = max([1, *map(len, self.orders.values())])
        start, end = np.full((2, len(ORDERS), windows), NEVER)
        for row, name in enumerate(ORDERS):
            for column, (issued, lifted) in enumerate(self.orders.get(name, [])):
                start[row, column] = (issued - first_day).days
                # Short of NEVER, which for schools means the end of the US school year.
                end[row, column] = (lifted - first_day).days if lifted else NEVER - 1
        rows = np.arange(len(ORDERS))
        return Spells(rows, 0 * rows, np.ones(len(rows)), start, end, np.array(RELEASE_DAYS))


class Outbreak(Strict):
    """Everything that a fit needs."""

    name: Name = ""
    population: int = Field(ge=MIN_POPULATION, le=MAX_POPULATION)
    disease: DiseaseParameters = DiseaseParameters()
    record: Record


class Fit(Strict):
    lead: int = Field(ge=1, le=200)
    """Days by which the model starts before the record."""
    initial_infected: float = Field(ge=0, le=MAX_POPULATION)
    log_infection_rate: Knots
    log_confirmation: Knots
    """Both on every seventh day from the model's start, and level after the last."""
    converged: bool
    contact_paths: Paths
    employment_paths: Paths
    local_share: float = Field(gt=0, le=1)
    """These three are borrowed from the US, and kept so that the file keeps its meaning."""


def _rising(values: list[float]) -> list[float]:
    if values != sorted(values):
        raise ValueError("quantiles must not fall")
    return values


Quantiles = Annotated[
    list[Count], Field(min_length=len(LEVELS), max_length=len(LEVELS)), AfterValidator(_rising)
]


class Forecast(Strict):
    """Of the series that was fitted. It is kept, so that the file keeps its meaning."""

    weeks: list[Quantiles] = Field(min_length=WEEKS, max_length=WEEKS)
    total: Quantiles
    """Of the four weeks together."""


class FittedRegion(Outbreak):
    """Version 2 adds the forecast. A version 1 file stays as it is, and means what it meant."""

    kind: Literal["lockdownlab fitted region"] = "lockdownlab fitted region"
    version: Literal[1, 2] = 1
    code_version: Name
    fit: Fit
    forecast: Forecast | None = Field(default=None, exclude_if=lambda forecast: forecast is None)

    @model_validator(mode="after")
    def _check_version(self) -> Self:
        if (self.forecast is None) != (self.version == 1):
            raise ValueError("version 2 must have a forecast, and version 1 none")
        return self

    def to_bytes(self) -> bytes:
        content = self.model_dump(mode="json")
        return json.dumps({"kind": KIND, "version": self.version} | content).encode() + b"\n"


def is_region_file(content: bytes) -> bool:
    """Whether it opens as a JSON object does, in any Unicode encoding."""
    return content[:64].lstrip(b"\xef\xbb\xbf\xff\xfe\x00 \t\r\n").startswith(b"{")


def read_region(content: bytes) -> FittedRegion:
    if len(content) > MAX_FILE_BYTES:
        raise UploadError(f"A fitted-region file is at most {MAX_FILE_BYTES // 1_000_000} MB.")
    try:
        document = json.loads(content)
    except (ValueError, RecursionError) as error:
        raise UploadError(f"This is not a fitted-region file: {error}.") from error
    if not isinstance(document, dict) or document.get("kind") != KIND:
        raise UploadError(
            "This JSON file is not a fitted region. Give one, or a CSV or xlsx table."
        )
    if (version := document.get("version")) not in (1, VERSION):
        raise UploadError(
            f"The file's version is {shown(version)}, but this release reads version 1 or 2."
        )
    try:
        return FittedRegion.model_validate(document)
    except ValidationError as error:
        raise UploadError(f"The fitted-region file is damaged. {first_fault(error)}") from error


def first_fault(error: ValidationError) -> str:
    detail = error.errors()[0]
    place = ".".join(map(str, detail["loc"])) or "the request"
    return f"In {shown(place)}: {_printable(detail['msg'].removeprefix('Value error, '))}."
