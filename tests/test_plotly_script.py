"""The part of Plotly that pages load. The browser's tests draw every chart with it."""

import re

import pytest

from layouts.shared import plotly_script
from layouts.shared.templates import PLOTLY_SCRIPT
from layouts.site import PAGES

KINDS = {"scatter", *plotly_script.TRACES}


def test_it_holds_the_wanted_kinds_of_chart_and_the_licences_in_a_third_of_the_size(client):
    part, whole = (client.get(f"/{name}").text for name in (plotly_script.ADDRESS, PLOTLY_SCRIPT))
    assert set(re.findall(r'moduleType:"trace",name:"(\w+)"', part)) == KINDS
    assert len(part) < len(whole) / 3
    assert part.startswith(whole[:200])
    assert part.endswith(whole[whole.rindex("/*! Bundled license information") :])


@pytest.mark.parametrize("name", PAGES)
def test_no_page_needs_another_kind(client, name):
    """Plotly would draw it as a scatter, and say nothing."""
    figures = client.post(f"/_answer/{name}", json={"query": None}).json["figures"].values()
    drawn = {trace.get("type", "scatter") for each in figures if each for trace in each["data"]}
    assert drawn
    assert drawn <= KINDS
