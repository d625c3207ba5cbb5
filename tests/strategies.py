"""Any valid scenario of any model, drawn from its parameters' declarations."""

from dash import dcc
from hypothesis import reject
from hypothesis import strategies as st

from models.parameters import NEVER, Choice, Day, Number, NumberOr, Several
from service.scenario import InputError, parse


def values_of(declared, whole):
    if isinstance(declared, Several):
        some = (
            st.sets(st.sampled_from(list(declared.members)), min_size=1).map(sorted).map("+".join)
        )
        return some | st.sampled_from(list(declared.options))
    if isinstance(declared, Choice):
        return st.sampled_from(list(declared.options))
    if isinstance(declared, Day):
        soon = min(declared.last, declared.first.replace(year=declared.first.year + 2))
        days = (st.dates(declared.first, soon) | st.just(declared.last)).map(str)
        return days | st.just(NEVER) if declared.may_be_never else days
    assert isinstance(declared, Number)
    if isinstance(declared, NumberOr):
        plain = Number(**{k: v for k, v in vars(declared).items() if k != "word"})
        return values_of(plain, declared.unit == "days") | st.just(declared.word)
    if whole:
        return st.integers(int(declared.low), int(declared.high))
    return st.floats(declared.low, declared.high) | st.sampled_from([declared.low, declared.high])


@st.composite
def scenarios(draw, model, names=None):
    declarations, fields = model.parameters.declarations(), model.parameters.model_fields
    optional = {
        name: values_of(declarations[name], fields[name].annotation is int)
        for name in names or declarations
    }
    try:
        return parse(model, draw(st.fixed_dictionaries({}, optional=optional)))
    except InputError:  # each value is allowed, but not together
        reject()


def presets_and_ends(page, region):
    """Each preset, and each main slider at each end, from the example and from a reset page."""
    model = page.model
    place = {"region": region}
    if "place" in model.context:
        place = {"place": "USA" if region == "US" else f"US-{region}"}
    found = [parse(model, {**preset.parameters, **place}) for preset in model.presets()]
    for start in (page.example, model.assumed):
        parameters = parse(model, {**start, **place})
        for control in page.main:
            slider = control.widget(parameters)
            for stop in (slider.min, slider.max) if isinstance(slider, dcc.Slider) else ():
                moved = parameters.changes() | control.changes(stop, parameters)
                found.append(
                    parse(model, moved | page.follow_up(control.name, parse(model, moved)))
                )
    return list(dict.fromkeys(found))
