"""The Census Bureau's Household Pulse Survey, a row a response. Needs the `evidence` extra."""

from pathlib import Path

import pandas as pd
import rdata

from data.readers.panels import state_codes

REASONS = [f"FOODSUFRSN{number}" for number in range(1, 6)]
COLUMNS = [
    *("WEEK", "EST_ST", "PWEIGHT", "CURFOODSUF", "PRIFOODSUF", "FREEFOOD", *REASONS),
    *("TBIRTH_YEAR", "EGENDER", "RHISPANIC", "RRACE", "EEDUC", "MS", "INCOME"),
    *("THHLD_NUMPER", "THHLD_NUMKID", "WRKLOSS", "EXPCTLOSS", "KINDWORK", "UNEMPPAY"),
]
UNTICKED = -99
ARROW_VECTORS = {
    f"arrow::array_{kind}_vector".encode(): lambda state: (state.info, state.value)
    for kind in ("string", "dbl", "int")
}
"""The files were saved from Arrow, whose vectors wrap plain ones."""


def file(week: int) -> str:
    return f"pulse_week{week}.rda"


def responses(folder: Path, week: int) -> pd.DataFrame:
    """Under the survey's own names, with NaN for no answer. A reason is 1 if ticked, or else 0."""
    constructors = {**rdata.parser.DEFAULT_ALTREP_MAP, **ARROW_VECTORS}
    (table,) = rdata.read_rda(folder / file(week), altrep_constructor_dict=constructors).values()
    table = table.rename(columns=str)[COLUMNS].astype(float).reset_index(drop=True)
    table[REASONS] = table[REASONS].replace(UNTICKED, 0)
    return table.where(table >= 0).assign(state=table["EST_ST"].map(state_codes(folder)))
