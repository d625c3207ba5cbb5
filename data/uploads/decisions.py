"""Every choice made in reading a table, kept so that it can be shown and corrected."""

import difflib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

MAX_OPTIONS_LISTED = 60


class UploadError(ValueError):
    """A fault in a user's file, in words for them."""


def shown(value: object) -> str:
    """A user's text, quoted, short and free of control characters."""
    text = repr(value)
    return text if len(text) <= 60 else text[:56] + "...'"


@dataclass(frozen=True)
class Decision:
    name: str
    label: str
    options: Mapping[str, str]
    """Each value and its plain label. Empty if the value is a date."""
    value: str | None
    """None if the user must say."""

    @property
    def listing(self) -> str:
        return listing(list(self.options))

    @property
    def answer(self) -> str:
        return self.options.get(self.value or "", self.value or "")


def listing(values: Sequence[str]) -> str:
    first = [shown(value) for value in values[:MAX_OPTIONS_LISTED]]
    return ", ".join(first) + (", ..." if len(values) > len(first) else "")


class UnclearError(UploadError):
    """The file can be read in more than one way."""

    def __init__(
        self,
        question: str,
        decision: Decision,
        likely: Sequence[str] = (),
        names: Sequence[str] = (),
    ) -> None:
        super().__init__(question)
        self.decision = decision
        self.likely = list(likely or decision.options)
        """The answers worth offering."""
        self.names = list(names)
        """If it has several, the choices of which any one would do."""


@dataclass
class Decisions:
    given: Mapping[str, str] = field(default_factory=dict)
    made: list[Decision] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    file_name: str = ""
    """Read only where nothing in the file says whether it holds deaths or cases."""

    def has(self, name: str) -> bool:
        return any(decision.name == name for decision in self.made)

    def choose(
        self,
        name: str,
        label: str,
        options: Mapping[str, str],
        found: str | None,
        ask: str = "",
        likely: Sequence[str] = (),
    ) -> str:
        """The user's choice, or else what the file shows. With neither, `ask`."""
        value = found
        if name in self.given:
            wanted = self.given[name]
            by_key = {option.casefold(): option for option in options}
            value = wanted if wanted in options else by_key.get(wanted.strip().casefold())
            if value is None:
                near = difflib.get_close_matches(wanted[:60].casefold(), list(by_key)[:5000], 1)
                hint = f" Did you mean {shown(by_key[near[0]])}?" if near else ""
                ask = f"{label}: {shown(wanted)} is not among the choices.{hint}"
        self.made.append(Decision(name, label, options, value))
        if value is None:
            raise UnclearError(ask, self.made[-1], likely)
        return value
