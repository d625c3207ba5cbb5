"""Small made-up countries, and the paper's model played out person by person."""

import numpy as np
import pytest

from models.federal.country import COMMUTERS_DAY, DEATH, RECOVERY, Country


@pytest.fixture(scope="session")
def small_country():
    def build(regions, seed=0):
        random = np.random.default_rng(seed)
        commuting, travel = random.uniform(0, 0.02, (2, regions, regions)) * (1 - np.eye(regions))
        return Country(random.integers(4e6, 9e6, regions).astype(float), commuting, travel)

    return build


@pytest.fixture(scope="session")
def draw_day():
    """Appendix A's Poisson and binomial draws. Stocks are [..., region]."""

    def draw(random, country, passed, susceptible, infected, rate):
        home, mask, travel = passed

        def present(residents):
            residents = residents[..., None]
            commuters = random.poisson(residents * country.commuting / COMMUTERS_DAY * home)
            away = COMMUTERS_DAY * commuters + random.poisson(
                residents * country.travel * home * travel
            )
            return residents[..., 0] + away.sum(axis=-2) - away.sum(axis=-1)

        meetings = present(susceptible) * present(infected) / country.population
        susceptible = susceptible.astype(int)
        new = np.minimum(random.poisson(home * mask * rate * meetings.clip(0)), susceptible)
        died = random.binomial(infected, DEATH)
        recovered = random.binomial(infected - died, RECOVERY / (1 - DEATH))
        return susceptible - new, infected + new - died - recovered, died

    return draw
