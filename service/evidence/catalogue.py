"""The studies, by name."""

from service.evidence.food.about import FOOD
from service.evidence.restrictions.about import RESTRICTIONS
from service.evidence.spending.about import SPENDING
from service.evidence.study import METHOD, Study
from service.registry import NotFoundError
from service.scenario import unknown

STUDIES = {study.name: study for study in (RESTRICTIONS, SPENDING, FOOD)}
CHOICES = {k: of for study in STUDIES.values() for k, of in study.choices.items()}
CHOICES["method"] = METHOD
"""All that a link to the page may set."""


def find_study(name: str) -> Study:
    if name not in STUDIES:
        raise NotFoundError(unknown("study", name, STUDIES))
    return STUDIES[name]
