"""How a model declares its parameters.

Each is declared once. Validation, controls, links, the CLI, the API's schema, cache keys and
exports all read that declaration.
"""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from functools import cache
from typing import Any, Literal, Self

from pydantic import BaseModel, ConfigDict, Field, TypeAdapter, ValidationInfo, field_validator

NEVER = "never"
DayOrNever = date | Literal["never"]
When = Mapping[str, Sequence[str | bool]]
"""A parameter counts only when one of these others has one of the listed values."""

_ISO_DATE = re.compile(r"\d{4}-\d\d-\d\d")
_NUMBER = TypeAdapter(float)


@dataclass(frozen=True, kw_only=True)
class Declaration:
    label: str
    help: str
    when: When = field(default_factory=dict)

    @property
    def allowed(self) -> str:
        """What may be given, in words that follow "must be"."""
        raise NotImplementedError

    def prepare(self, value: object) -> object:
        """Tidy a raw value, and refuse what pydantic would read too loosely."""
        return value

    def constraints(self) -> dict[str, Any]:
        return {}

    def schema(self) -> dict[str, Any]:
        return {}


@dataclass(frozen=True, kw_only=True)
class Number(Declaration):
    low: float
    high: float
    step: float
    unit: str
    """A shift in time is in "days", and a "ratio" or a "share" reads as a percentage. Any other
    unit is written after the number, and may be empty."""
    control: Literal["slider", "log slider", "box"] = "slider"
    """On a log slider `step` is in powers of ten."""

    @property
    def allowed(self) -> str:
        kind = "a whole number of days" if self.unit == "days" else "a number"
        return f"{kind} from {self.low:,.12g} to {self.high:,.12g}"

    def prepare(self, value: object) -> object:
        if isinstance(value, bool):
            raise ValueError(self.allowed)
        return value

    def constraints(self) -> dict[str, Any]:
        return {"ge": self.low, "le": self.high}

    def schema(self) -> dict[str, Any]:
        return {"x-unit": self.unit}


@dataclass(frozen=True, kw_only=True)
class NumberOr(Number):
    """A number, or one word in its place, such as "never"."""

    word: str

    @property
    def allowed(self) -> str:
        return f"{super().allowed}, or {self.word}"

    def prepare(self, value: object) -> object:
        if isinstance(value, str) and value.strip().lower() == self.word:
            return self.word
        if not self.low <= _NUMBER.validate_python(super().prepare(value)) <= self.high:
            raise ValueError(self.allowed)
        return value

    def constraints(self) -> dict[str, Any]:
        return {}

    def schema(self) -> dict[str, Any]:
        return super().schema() | {"minimum": self.low, "maximum": self.high}


@dataclass(frozen=True, kw_only=True)
class Day(Declaration):
    first: date
    last: date
    may_be_never: bool = False

    @property
    def allowed(self) -> str:
        dates = f"a date (YYYY-MM-DD) from {self.first} to {self.last}"
        return f"{dates}, or {NEVER}" if self.may_be_never else dates

    def prepare(self, value: object) -> object:
        if isinstance(value, str):
            value = value.strip().lower()
            if self.may_be_never and value == NEVER:
                return NEVER
            if _ISO_DATE.fullmatch(value):
                value = date.fromisoformat(value)
        if type(value) is not date or not self.first <= value <= self.last:
            raise ValueError(self.allowed)
        return value

    def schema(self) -> dict[str, Any]:
        return {"formatMinimum": str(self.first), "formatMaximum": str(self.last)}


@dataclass(frozen=True, kw_only=True)
class Choice(Declaration):
    options: Mapping[str, str]
    """Each value and its plain label."""
    described: str = ""
    """What is allowed, where the options are too many to list."""

    @property
    def allowed(self) -> str:
        return self.described or "one of " + ", ".join(self.options)

    def prepare(self, value: object) -> object:
        for option in self.options:
            if isinstance(value, str) and value.strip().lower() == option.lower():
                return option
        raise ValueError(self.allowed)

    def schema(self) -> dict[str, Any]:
        return {"enum": list(self.options), "x-labels": dict(self.options)}


@dataclass(frozen=True, kw_only=True)
class Flag(Choice):
    """A bool. Its options label "true" and "false"."""

    def prepare(self, value: object) -> object:
        return super().prepare(str(value)) == "true"

    def schema(self) -> dict[str, Any]:
        return {"x-labels": dict(self.options)}


@dataclass(frozen=True, kw_only=True)
class Several(Choice):
    """One of the options, or some `members` joined by "+". The options include "all"."""

    members: Mapping[str, str]
    noun: str

    @property
    def allowed(self) -> str:
        example = "+".join(list(self.members)[:2])
        return f"{super().allowed}, or {self.noun} joined by + (such as {example})"

    def prepare(self, value: object) -> object:
        """Equal sets are spelt alike. An address turns "+" into a space, so that joins too."""
        named = set(re.findall(r"[^+,\s]+", value.upper())) if isinstance(value, str) else set()
        if not named or not named <= self.members.keys():
            return super().prepare(value)
        return "all" if len(named) == len(self.members) else "+".join(sorted(named))

    def schema(self) -> dict[str, Any]:
        return {"x-labels": dict(self.options), "x-members": dict(self.members)}


def declare(default: object, declaration: Declaration) -> Any:
    """A pydantic field that carries its declaration."""
    when: dict[str, Any] = {name: list(values) for name, values in declaration.when.items()}
    extra: dict[str, Any] = {"x-when": when} if when else {}
    info = Field(
        default,
        title=declaration.label,
        description=declaration.help,
        json_schema_extra=declaration.schema() | extra,
        **declaration.constraints(),
    )
    info.metadata.append(declaration)
    return info


class ConflictError(ValueError):
    """Values that are each allowed, but not together."""

    def __init__(self, message: str, *names: str) -> None:
        super().__init__(message)
        self.names = names


class Parameters(BaseModel):
    """The base of every model's parameters."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)

    @classmethod
    def declarations(cls) -> Mapping[str, Declaration]:
        return _declarations(cls)

    @classmethod
    def defaults(cls) -> Mapping[str, Any]:
        """As JSON values."""
        return _defaults(cls)

    @field_validator("*", mode="before")
    @classmethod
    def _prepare(cls, value: object, info: ValidationInfo) -> object:
        return _declarations(cls)[str(info.field_name)].prepare(value)

    def applies(self, name: str) -> bool:
        """Whether the current modes make use of this parameter."""
        when = _declarations(type(self))[name].when
        for other in when:  # a reply asks a hundred times, and `any` takes twice as long
            if getattr(self, other) in when[other]:
                return True
        return not when

    @classmethod
    def restored(cls, values: Mapping[str, Any]) -> Self:
        """From a result's JSON values. It checks only those that are not at their defaults."""
        return cls.model_validate(cls.changes_among(values))

    @classmethod
    def changes_among(cls, values: Mapping[str, Any]) -> dict[str, Any]:
        defaults = cls.defaults()
        return {name: value for name, value in values.items() if value != defaults.get(name)}

    def changes(self) -> dict[str, Any]:
        """The values that differ from their defaults, as JSON values."""
        return self.model_dump(mode="json", exclude_defaults=True)


@cache
def _defaults(model: type[Parameters]) -> Mapping[str, Any]:
    return model().model_dump(mode="json")


@cache
def _declarations(model: type[Parameters]) -> Mapping[str, Declaration]:
    return {
        name: next(item for item in info.metadata if isinstance(item, Declaration))
        for name, info in model.model_fields.items()
    }
