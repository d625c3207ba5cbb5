"""From the last good scenario and what the user just did, to the next scenario."""

from dataclasses import dataclass, field
from typing import Any

from layouts.shared.page import Page
from models.parameters import Parameters
from service.model import Preset
from service.scenario import InputError, parse, read_query, unknown


@dataclass
class Editor:
    """Keeps every good change and sets aside every bad one, with its reason."""

    page: Page
    parameters: Parameters
    errors: list[str] = field(default_factory=list)
    refused: list[str] = field(default_factory=list)

    def open(self, query: str) -> None:
        try:
            values = read_query(query)
        except InputError as error:
            self.errors.append(str(error))
            return
        while True:
            try:
                self.parameters = parse(self.page.model, values)
                return
            except InputError as error:
                self.errors.append(str(error))
                kept = {name: value for name, value in values.items() if name not in error.names}
                values = kept if kept != values else {}

    def edit(self, name: str, value: Any) -> None:
        try:
            parameters = parse(self.page.model, values := self._values_after(name, value))
            if name in self.page.controls and (further := self.page.follow_up(name, parameters)):
                parameters = parse(self.page.model, values | further)
            self.parameters = parameters
        except InputError as error:
            control = self.page.controls.get(name)
            self.errors.append(f"{control.label}: {error}" if control else str(error))
            self.refused.append(name)

    def preset(self) -> Preset | None:
        """The preset that this scenario is, so that no name outlives an edit."""
        ours = self.page.policy(self.parameters.changes())
        return next((preset for preset, its in self.page.preset_policies if its == ours), None)

    def _values_after(self, name: str, value: Any) -> dict[str, Any]:
        values = self.parameters.changes()
        place = {name: values[name] for name in self.page.model.context if name in values}
        if name == "reset":
            return dict(self.page.model.assumed)
        if name == "example":
            return {**self.page.example, **place}
        if name == "set":  # a button that gives some parameters their values
            return values | read_query(str(value))
        if name == "open":  # a pinned or found scenario, as its query
            return read_query(str(value))
        if name == "preset":
            presets = {preset.name: preset for preset in self.page.model.presets()}
            if str(value) not in presets:
                raise InputError(unknown("preset", str(value), presets))
            return {**place, **presets[value].parameters}
        if name == "tile":  # a second click on a state goes back to the whole country
            return values | {"region": "US" if place.get("region") == value else value}
        if name not in self.page.controls:
            raise InputError(unknown("control", name, self.page.controls))
        return values | self.page.controls[name].changes(value, self.parameters)
