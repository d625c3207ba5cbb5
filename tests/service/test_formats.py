"""What users stored must open in every later release. Never edit a released version's fixtures."""

import json
from pathlib import Path

import pytest

from service.decide import pins
from service.registry import MODELS
from service.scenario import FORMAT_VERSION, InputError, parse, read_file, read_query

FIXTURES = Path(__file__).parents[1] / "fixtures"
SEIR = MODELS["seir"]
SCENARIO = '{"version": 1, "model": "seir", "parameters": {"orders_shift": -7}}'


def test_every_model_has_fixtures_of_every_version_since_its_first():
    assert {path.name for path in (FIXTURES / f"v{FORMAT_VERSION}").iterdir()} == set(MODELS)


@pytest.mark.parametrize(
    "folder", sorted(FIXTURES.glob("v*/*")), ids=lambda path: "-".join(path.parts[-2:])
)
def test_old_links_and_files_mean_what_they_meant(folder):
    """`meaning.json` spells out every parameter, so a changed default fails here too."""
    model, meaning = MODELS[folder.name], json.loads((folder / "meaning.json").read_text())
    link = (folder / "link.txt").read_text().strip().partition("?")[2]
    for values, expected in (
        (read_query(f"v={folder.parent.name[1:]}"), meaning["defaults"]),
        (read_query(link), meaning["scenario"]),
        (read_file(model, folder / "scenario.json"), meaning["scenario"]),
    ):
        assert parse(model, values).model_dump(mode="json").items() >= expected.items()


def test_pinned_scenarios_of_version_1_still_open():
    expected = [
        ("Sooner; 1:2", SEIR.parameters(orders_shift=-7, end="2020-05-31")),
        ("Qu\u00e9 pas\u00f3", SEIR.parameters()),
    ]
    folder = FIXTURES / "pins"
    assert pins.from_link(SEIR, (folder / "v1.txt").read_text().strip()) == expected
    assert pins.from_file(SEIR, (folder / "v1.json").read_bytes(), "it") == expected


def test_a_link_from_a_later_release_is_refused():
    with pytest.raises(InputError, match="is '2', but this release reads version 1"):
        read_query("v=2&orders_shift=3")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be"])
@pytest.mark.parametrize(
    "text",
    [
        SCENARIO,
        '{"orders_shift": -7}\r\n',
        '{"version": 1.0, "model": "SEIR ", "orders_shift": -7}',
    ],
)
def test_files_open_however_they_were_saved(tmp_path, text, encoding):
    (tmp_path / "s.json").write_text(text, encoding)
    assert read_file(SEIR, tmp_path / "s.json") == {"orders_shift": -7}


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "not valid JSON"),
        (SCENARIO[:-1].encode(), "not valid JSON.*line 1"),
        (b"[" * 100_000, "not valid JSON"),
        (b'{"region": "\xe9"}', "Save it as UTF-8"),
        (b"[1]", "must hold an object"),
        (b'{"version": 2}', "reads version 1"),
        (b'{"model": "other"}', "a scenario for 'other'"),
        (b'{"end": "2020-05-31", "end": "2020-06-30"}', "given twice"),
        (b'{"end": "2020-05-31", "parameters": {}}', "end must be inside"),
        (b" " * 5_000_001, "larger than 5 MB"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_bad_file_is_refused_with_its_cause(tmp_path, content, cause):
    (tmp_path / "s.json").write_bytes(content)
    with pytest.raises(InputError, match=cause):
        read_file(SEIR, tmp_path / "s.json")
