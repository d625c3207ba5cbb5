"""Many scenarios, as a table."""

import warnings
from collections.abc import Iterable, Mapping

import pandas as pd

from lockdownlab.catalogue import Source, model_for
from lockdownlab.files import File, as_path
from lockdownlab.values import all_typed, as_typed
from service.decide import plans
from service.decide.sweep import measures_of, rows_of
from service.model import Model
from service.readings import as_argument
from service.scenario import InputError


def sweep(
    model: Source,
    /,
    grid: Mapping[str, Iterable[object]] | None = None,
    table: pd.DataFrame | File | None = None,
    *,
    workers: int = 1,
    read: Mapping[str, str] | None = None,
    **fixed: object,
) -> pd.DataFrame:
    """A row for each scenario: the parameters given, the summary without ranges, and `error`.

    Give either `grid`, each parameter's values, for every combination; or `table`, a DataFrame or
    a file with a column a parameter, in which an empty cell keeps the default. `fixed` parameters
    apply to all. A bad row gives a warning and its `error`, and the rest still run. With several
    `workers`, a script must call this under `if __name__ == "__main__":`. `read` answers a
    question about a file, as in `{"date_order": "dmy"}`.
    """
    found = model_for(model)
    if not (isinstance(workers, int) and 1 <= workers <= 256):
        raise InputError(f"workers is {workers!r}, but must be a whole number from 1 to 256.")
    if workers > 1 and not isinstance(model, str):
        raise InputError("A fitted region is swept in one process. Leave workers out.")
    plan = _plan(found, grid, table, all_typed(read or {}))
    plan = plans.sharing(found, plan, all_typed(fixed))
    plan.check_labels(measures := measures_of(found))
    for note in plan.notes:
        warnings.warn(note, stacklevel=2)
    columns = ["row", *plan.names, *measures, "error"]
    outcome = pd.DataFrame(rows_of(found, plan, workers), columns=list(dict.fromkeys(columns)))
    outcome = outcome.set_index("row").astype({"error": "str"})
    if isinstance(table, pd.DataFrame):
        outcome.index = table.index
    if len(errors := outcome["error"].dropna()):
        first = f"Row {errors.index[0]}: {errors.iloc[0]}"
        warnings.warn(f"{len(errors):,} of the rows could not be run. {first}", stacklevel=2)
    return outcome.reset_index(drop=True) if grid else outcome


def _plan(
    model: Model,
    grid: Mapping[str, Iterable[object]] | None,
    table: pd.DataFrame | File | None,
    read: Mapping[str, str],
) -> plans.Plan:
    if not isinstance(grid, Mapping | None) or bool(grid) == (table is not None):
        raise InputError("Give either grid={NAME: VALUES} or table=FRAME.")
    if table is None:
        return plans.grid(model, {k: _axis(values) for k, values in (grid or {}).items()}, {})
    if not isinstance(table, pd.DataFrame):
        return plans.table(model, as_path(table), {}, read, as_argument)
    cells = table.astype(object).where(table.notna(), None).to_numpy()
    body = [(number, list(map(as_typed, row))) for number, row in enumerate(cells, 1)]
    return plans.listed(model, list(map(str, table.columns)), body, {})


def _axis(values: object) -> str | Iterable[str]:
    """Text is read as on the command line."""
    if isinstance(values, Iterable) and not isinstance(values, str):
        return map(as_typed, values)
    return as_typed(values)
