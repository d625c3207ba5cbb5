import numpy as np
import pytest

from models.econ_sir.common import Common
from models.econ_sir.country import Areas, Country, JobLink


@pytest.fixture(scope="session")
def invent():
    """Makes a country of invented areas, each with orders on days of its own."""

    def invent(count=100, days=152, **common):
        random = np.random.default_rng(7)
        areas = Areas(
            state=np.where(np.arange(count) % 2, "NY", "TX"),
            is_county=np.arange(count) >= 2,
            population=random.uniform(2e5, 2e6, count),
            transmission=0.55 * random.lognormal(0, 0.2, count),
            infection_cost=300 * random.lognormal(0, 0.3, count),
            seed_day=random.integers(0, 15, count),
            seed=1e-5 * random.lognormal(0, 0.5, count),
        )
        day, closes = np.arange(days)[:, None], random.integers(25, 40, count)
        reopens = random.integers(70, 110, count)
        levels = np.select(
            [day < closes, day < closes + 5, day < reopens, day < reopens + 15], [0, 1, 3, 2], 1
        )
        return Country(Common(**common), areas, levels.astype(np.int8), JobLink(0.6, 0.1))

    return invent
