"""The map of buttons that chooses which states close."""

from dataclasses import dataclass
from typing import cast

from dash import html
from dash.development.base_component import Component

from layouts.shared.controls import Control, Props
from layouts.shared.markup import attributes
from layouts.shared.tile_map import GRID
from models.parameters import Parameters, Several
from models.states import STATES
from models.supply_chain.parameters import SupplyChainParameters
from service.words import listed

PLACES = {code: (y, x) for y, row in enumerate(GRID, 1) for x, code in enumerate(row, 1)}


@dataclass(frozen=True)
class StatePicker(Control):
    """A list of the named choices, over tiles that `assets/scripts/tiles.js` runs."""

    several: Several

    def widget(self, parameters: Parameters) -> Component:
        tiles = [
            html.Button(
                code,
                id=f"tile-{code}",
                value=code,
                title=name,
                tabIndex=0 if code == "CA" else -1,
                style={"gridRowStart": PLACES[code][0], "gridColumnStart": PLACES[code][1]},
                **attributes(aria_label=f"{code}, {name}", aria_pressed=False),
            )
            for code, name in STATES.items()
        ]
        spoken = "Switch states on and off. The arrow keys move, as does a state's first letter."
        grid = html.Div(tiles, className="tiles", role="group", **attributes(aria_label=spoken))
        return html.Div([self._select(dict(self.props(parameters)["options"])), grid])

    def props(self, parameters: Parameters) -> Props:
        scenario, options = cast(SupplyChainParameters, parameters), dict(self.several.options)
        states = scenario.closing
        few = listed([STATES[code] for code in states]) if len(states) <= 2 else ""
        options.setdefault(scenario.closed, few or f"The {len(states)} chosen below")
        return {"value": scenario.closed, "options": list(options.items()), "chosen": states}

    def readout(self, parameters: Parameters) -> str:
        return "Click the map"

    def spoken(self, parameters: Parameters) -> str:
        scenario = cast(SupplyChainParameters, parameters)
        names = listed([STATES[code] for code in scenario.closing])
        return self.several.options.get(scenario.closed, names)
