"""Section 3.4's pairs: counties near a state line, but not on it."""

import numpy as np
import pandas as pd
from scipy.spatial import Delaunay
from scipy.spatial.distance import cdist

EARTH_MILES = 3959
REACH_MILES = 100


def matches(centres: pd.DataFrame, states: pd.Series, traits: pd.DataFrame) -> pd.Series:
    """For each inland county, the most alike of those within 100 miles in another state.

    Likeness is the distance between standardised traits (equation 2). The public files hold no
    borders, so two counties are taken to touch if their centres are joined in the Delaunay
    triangulation, and lie within that reach. All three arguments have the same rows.
    """
    latitude, longitude = centres[["latitude", "longitude"]].to_numpy().T
    globe = np.c_[np.cos(longitude), np.sin(longitude), np.tan(latitude)]
    globe *= EARTH_MILES * np.cos(latitude)[:, None]
    codes = pd.factorize(states)[0]
    across = (cdist(globe, globe) <= REACH_MILES) & (codes[:, None] != codes)
    # Mercator's map keeps angles, and so the triangles.
    corners = Delaunay(np.c_[longitude, np.arcsinh(np.tan(latitude))]).simplices
    touching = np.zeros_like(across)
    touching[corners, np.roll(corners, 1, axis=1)] = True
    inland = ~((touching | touching.T) & across).any(axis=1)
    allowed = across & inland & inland[:, None]
    standard = (traits - traits.mean()) / traits.std()
    nearest = np.where(allowed, cdist(standard, standard), np.inf).argmin(axis=1)
    return pd.Series(states.index[nearest], states.index)[allowed.any(axis=1)]
