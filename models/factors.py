"""A large table of amounts as a few factors, so that runs need none of the source tables."""

import numpy as np

from models.arrays import Floats


def fit_factors(
    table: Floats, counted: Floats, start: Floats, rank: int, ridge: float, sweeps: int
) -> tuple[Floats, Floats]:
    """ln table[i, j] = rows[i] . columns[j], over the cells where `counted` is 1.

    Poisson pseudo-likelihood with a ridge, by Newton steps on each side in turn, from the leading
    singular vectors of `start`.
    """

    def improve(rows: Floats, columns: Floats, table: Floats, counted: Floats) -> Floats:
        fitted = np.exp(rows @ columns.T) * counted
        slope = (table - fitted) @ columns - ridge * rows
        curvature = (fitted[:, None, :] * columns.T) @ columns + ridge * np.eye(rank)
        step = np.linalg.solve(curvature, slope[..., None])[..., 0]
        largest = abs(step @ columns.T).max(axis=1, keepdims=True)
        return rows + step / np.maximum(largest, 1)  # no cell changes more than e-fold at once

    left, sizes, right = np.linalg.svd(start)
    rows, columns = (side[:, :rank] * np.sqrt(sizes[:rank]) for side in (left, right.T))
    for _ in range(sweeps):
        rows = improve(rows, columns, table * counted, counted)
        columns = improve(columns, rows, (table * counted).T, counted.T)
    return rows, columns


def misplaced(fitted: Floats, table: Floats) -> float:
    """The share of the total that a fit puts in another cell."""
    return float(abs(fitted - table).sum() / (2 * table.sum()))
