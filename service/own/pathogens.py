"""The plan model's pathogens, as starting values for a user's disease."""

import math

from models.plan.pathogens import OVERALL_FATALITY, PATHOGENS
from models.seir.own.parameters import DiseaseParameters
from service.scenario import InputError, unknown

LABELS = {name: pathogen.label for name, pathogen in PATHOGENS.items()}


def starting_values(name: str) -> dict[str, float]:
    """The plan model has one kind of infectious person, and no reporting.

    So all are alike here. A case is reported when its infectious days are over, and a death after
    a further stay in hospital: both are this project's assumptions.
    """
    if name not in PATHOGENS:
        raise InputError(unknown("pathogen", name, PATHOGENS))
    pathogen = PATHOGENS[name]
    return dict(DiseaseParameters()) | {
        "fatality": OVERALL_FATALITY[name],
        "latent_days": pathogen.latent_days,
        "symptomatic_days": pathogen.infectious_days,
        "asymptomatic_days": pathogen.infectious_days,
        "asymptomatic_infectiousness": 1.0,
        "report_lag": math.ceil(pathogen.infectious_days),
        "death_lag": math.ceil(pathogen.infectious_days + pathogen.hospital_days),
    }
