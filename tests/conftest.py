import os
import shutil
from pathlib import Path

import pytest
from click.testing import CliRunner
from hypothesis import HealthCheck, settings

import cli
from app import create_app
from benchmarks.harness import running_server
from data import sources

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=60,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")


def pytest_addoption(parser):
    parser.addoption("--update-golden", action="store_true", help="Rewrite tests/golden/.")


def pytest_collection_modifyitems(items):
    """Long files first, so that no core is left to finish one alone."""
    long = {item.path for item in items if item.get_closest_marker("slow")}
    items.sort(key=lambda item: item.path not in long)


@pytest.fixture(scope="session")
def lacking():
    """Skip for want of something, except in CI, where that is a failure."""
    return pytest.fail if os.environ.get("CI") else pytest.skip


@pytest.fixture(scope="session")
def data_folder(lacking) -> Path:
    try:
        sources.verify(sources.data_folder(), sources.SOURCES)
    except sources.DataError as error:
        lacking(str(error))
    return sources.data_folder()


@pytest.fixture(scope="session")
def client():
    return create_app().server.test_client()


@pytest.fixture(scope="session")
def site():
    with running_server() as server:
        yield server.url


@pytest.fixture(scope="session")
def command():
    return lambda *words: CliRunner().invoke(cli.main, map(str, words), catch_exceptions=False)


@pytest.fixture(scope="session")
def installed(lacking):
    return lambda program: shutil.which(program) or lacking(f"{program} is not installed.")
