"""A short name for a scenario of any model."""

import re
import textwrap
from collections.abc import Collection, Iterator, Mapping
from itertools import count

from models.parameters import Choice
from models.states import STATES
from service.decide.pins import MAX_NAME_LENGTH
from service.model import Model
from service.result import Result, Value
from service.scenario import parse, spelt
from service.words import MONTHS, sentence_case

VIEW = ("region", "end", "days_ahead", "place", "days")
"""What is counted, rather than what is done."""
UNNAMED = "Your scenario"
"""How a headline begins when it has no words for the policy."""


def describe(model: Model, result: Result, room: int = 80) -> str:
    """The first of its descriptions that fits, or else the start of the last."""
    texts = list(_descriptions(model, result))
    if fitting := [text for text in texts if len(text) <= room]:
        return fitting[0]
    return textwrap.shorten(texts[-1], room, placeholder="…")


def pin_name(model: Model, result: Result, taken: Collection[str]) -> str:
    """With the place, and a number if the name is taken."""
    (code, state), full = _place(model, result), describe(model, result)
    # "Closing Ohio" names the state that acts, and not the one where its cost is counted.
    acting = STATES.keys() & {
        part
        for value in _policy(model, result.parameters).values()
        for part in str(value).split("+")
    }
    place = "" if code == "US" or (state in full and not acting) else f", {state}"

    def numbered(number: int) -> str:
        ending = place + f" ({number})" * (number > 1)
        if len(full + ending) > MAX_NAME_LENGTH and place:
            ending = ending.replace(place, f", {code}")
        return describe(model, result, MAX_NAME_LENGTH - len(ending)) + ending

    return next(name for name in map(numbered, count(1)) if name not in taken)


def _place(model: Model, result: Result) -> tuple[str, str]:
    """Its code and its name. With no `region`, whatever of the context was chosen from a list."""
    if "region" not in result.parameters:
        declared, chosen = (
            model.parameters.declarations(),
            parse(model, result.parameters).changes(),
        )
        named = [
            (chosen[name], choice.options[chosen[name]])
            for name in model.context
            if name in chosen and isinstance(choice := declared[name], Choice)
        ]
        if named:
            return ", ".join(code for code, _ in named), ", ".join(label for _, label in named)
    code = str(result.parameters.get("region", "US"))
    return code, STATES.get(code, code)


def _descriptions(model: Model, result: Result) -> Iterator[str]:
    policy = _policy(model, result.parameters)
    phrase, colon, _ = model.headline(result).partition(": ")
    if not colon or phrase == UNNAMED:
        phrase = _settings(model, policy)
    yield phrase
    yield (short := _shortened(phrase))
    presets = model.presets()
    for preset in presets:
        if _policy(model, preset.parameters) == policy:
            yield f"{preset.group.partition(' (')[0]}: {preset.label}"
            # A label such as "All" says nothing without its group.
            if " " in preset.label and sum(p.label == preset.label for p in presets) == 1:
                yield preset.label
    # Without its years, or a verdict that follows the policy.
    yield re.sub(r", (\d{4}|(the|your) .*)", "", short)


def _policy(model: Model, values: Mapping[str, Value]) -> dict[str, Value]:
    parameters = parse(model, values)
    return {
        name: value
        for name, value in parameters.changes().items()
        if parameters.applies(name)
        and name not in (*VIEW, *model.context)
        and model.assumed.get(name) != value
    }


def _settings(model: Model, policy: Mapping[str, Value]) -> str:
    if not policy:
        return "No change"
    (name, value), *others = policy.items()
    label = model.parameters.declarations()[name].label
    return f"{label} and {len(others)} more" if others else f"{label} = {spelt(value)}"


def _shortened(phrase: str) -> str:
    phrase = re.sub(rf"\b({'|'.join(MONTHS)})(?= \d)", lambda month: month[0][:3], phrase)
    return sentence_case(re.sub(r"^(An?|The|With an?) ", "", phrase))
