"""The format of `plan.json`, and the world that it describes."""

from datetime import date
from typing import Literal

import numpy as np
from pydantic import BaseModel

from models.plan import compact
from models.plan.replay import Start
from models.plan.world import Caution, Place, Response, World


class PlaceFacts(BaseModel):
    population: int
    ages: list[float]
    """The shares under 20, 65 or more, and 75 or more."""
    workers: int
    beds: int
    beds_year: int | None = None
    spare_share: float
    scores: list[float]
    """Of its contacts, on the shared basis."""
    borrowed: list[str] = []
    """What the sources lack, and is taken from the countries most like it in age."""


class Reading(BaseModel):
    on_contacts: list[list[float]]
    on_jobs: list[float]
    caution: Caution
    errors: tuple[float, float]
    """The typical miss of the log of US transmission, and of US jobs."""


class Spell(BaseModel):
    order: str
    first: date
    last: date
    strength: float


class Replay(BaseModel):
    start: Start
    other_starts: dict[float, Start]
    """Fitted afresh with no caution, and with that at each end of a range."""
    spells: list[Spell]
    """None for the US, whose states' orders are in the seir model's estimates."""
    reported: dict[str, float]


class PlanEstimates(BaseModel):
    format: Literal[1] = 1
    code_version: str
    sources: dict[str, str]
    age_splits: list[list[float]]
    contact_basis: list[list[float]]
    readings: dict[str, Reading]
    compaction: dict[str, list[float]] = {}
    """What the compact ages and contacts cost: the median, 95th percentile and largest miss."""
    pathogen_miss: float = 0.0
    """The largest relative gap between `PATHOGENS` and a new fit to their source."""
    replays: dict[str, Replay] = {}
    places: dict[str, PlaceFacts]

    def world(self) -> World:
        splits, basis = np.array(self.age_splits), np.array(self.contact_basis)
        places = {
            code: Place(
                facts.population * compact.age_shares(splits, np.array(facts.ages)),
                compact.contacts_from(basis, np.array(facts.scores)),
                facts.workers,
                facts.beds,
                facts.spare_share,
            )
            for code, facts in self.places.items()
        }
        responses = {
            name: Response(np.array(item.on_contacts), np.array(item.on_jobs), item.caution)
            for name, item in self.readings.items()
        }
        return World(places, responses)
