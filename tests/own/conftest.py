from pathlib import Path

import pytest

from data.regions import read_region
from data.sources import data_folder


@pytest.fixture(scope="session")
def checks(lacking) -> Path:
    folder = data_folder().parent / "checks"
    if not folder.is_dir():
        lacking(f"The files to check against are not in {folder}.")
    return folder


@pytest.fixture(scope="session")
def region_file() -> Path:
    return Path(__file__).parents[1] / "fixtures" / "regions" / "v1-made-up.json"


@pytest.fixture(scope="session")
def region(region_file):
    return read_region(region_file.read_bytes())
