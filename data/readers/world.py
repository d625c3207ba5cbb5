"""Ages, contacts, beds and workers by country and state, and the countries' record of 2020."""

from pathlib import Path

import numpy as np
import pandas as pd

from data.sources import DataError
from models.arrays import Floats
from models.plan.ages import EDGES

SETTINGS = ("home", "school", "work", "others")
TRACKED = {"school": "school", "business": "work", "home": "home", "mask": "mask"}
LEVELS = {
    "school": {2: 0.5, 3: 1.0},
    "business": {2: 0.5, 3: 1.0},
    "home": {2: 1.0, 3: 1.0},
    "mask": {2: 0.5, 3: 1.0, 4: 1.0},
}
"""The strength of each of the tracker's levels: half where it is required of only some."""
FILES = (
    "wpp_population_age.csv",
    "census_state_age.csv",
    "census_dc_age.csv",
    *(f"prem_{setting}.rdata" for setting in SETTINGS),
    *(f"wdi_{name}.csv" for name in ("beds", "labour_force", "unemployment")),
    "covidcaremap_state_beds.csv",
    "daedalus_pathogens.csv",
    "cdc_deaths_age_monthly.csv",
    *(f"oxcgrt_{name}.csv" for name in ("deaths", *TRACKED.values())),
    *(f"oxcgrt_{name}_flag.csv" for name in ("school", "work", "home")),
)


def countries(folder: Path) -> pd.DataFrame:
    table = pd.read_csv(folder / "wpp_population_age.csv")
    return table.dropna(subset="country_code").set_index("country_code")


def five_year_ages(table: pd.DataFrame) -> pd.DataFrame:
    """Persons, in columns named by their first age."""
    return 1000 * table.loc[:, "0-4":"100+"].set_axis(range(0, 105, 5), axis=1).astype(float)


def in_groups(ages: pd.DataFrame) -> pd.DataFrame:
    return ages.T.groupby(np.digitize(ages.columns, EDGES) - 1).sum().T


def state_ages(folder: Path) -> pd.DataFrame:
    """Persons by year of age."""
    table = pd.read_csv(folder / "census_state_age.csv").astype({"age": int})
    ages = table.pivot(index="code", columns="age", values="pop").astype(float)
    capital = pd.read_csv(folder / "census_dc_age.csv")["value"].to_numpy(float)
    # The District's last row is 84 and over: it is split as in the states together.
    oldest = ages.iloc[:, len(capital) - 1 :].sum().to_numpy()
    ages.loc["DC"] = np.concatenate([capital[:-1], capital[-1] * oldest / oldest.sum()])
    return ages


def contacts(folder: Path, ages: pd.DataFrame) -> dict[str, Floats]:
    """[setting, age, age] in the model's groups, made reciprocal, per share of both ages."""
    try:
        import rdata
    except ImportError as error:
        raise DataError('This needs rdata. Install it with: pip install -e ".[plan]"') from error

    tables = [rdata.read_rda(folder / f"prem_{name}.rdata")[f"contact_{name}"] for name in SETTINGS]
    group = np.digitize(ages.columns, EDGES) - 1
    band = np.minimum(np.arange(len(group)), 15)
    found = {}
    for code in map(str, tables[0]):
        cells = np.zeros((len(EDGES), 16))
        np.add.at(cells, (group, band), ages.loc[code].to_numpy() / ages.loc[code].sum())
        by_band, by_group = cells.sum(axis=0), cells.sum(axis=1)
        meetings = by_band[:, None] * np.array([table[code] for table in tables])
        meetings = (cells / by_band) @ (meetings + meetings.swapaxes(1, 2)) @ (cells / by_band).T
        found[code] = meetings / 2 / np.outer(by_group, by_group)
    return found


def indicator(folder: Path, name: str, until: int = 9999) -> pd.DataFrame:
    """Each country's latest `Year` and `Value`."""
    table = pd.read_csv(folder / f"wdi_{name}.csv").sort_values("Year")
    return table[table["Year"] <= until].groupby("Country Code")[["Year", "Value"]].last()


def state_beds(folder: Path) -> pd.DataFrame:
    table = pd.read_csv(folder / "covidcaremap_state_beds.csv", index_col="State")
    spare = 1 - table["All Bed Occupancy Rate"]
    return pd.DataFrame({"beds": table["Staffed All Beds"], "spare": spare})


def pathogens(folder: Path) -> pd.DataFrame:
    table = pd.read_csv(folder / "daedalus_pathogens.csv", index_col=0)
    return table.drop(columns="definition").astype(float)


def tracked(folder: Path, name: str) -> pd.DataFrame:
    """One of Oxford's tables, as [day, country]."""
    table = pd.read_csv(folder / f"oxcgrt_{name}.csv", index_col="country_code").iloc[:, 2:].T
    return table.set_axis(pd.to_datetime(table.index, format="%d%b%Y"))


def order_strength(folder: Path, order: str) -> pd.DataFrame:
    """A closure counts only where it was nationwide. The source does not say that of masks."""
    levels = tracked(folder, TRACKED[order])
    strength = levels.where(levels.isin(list(LEVELS[order])), 0).replace(LEVELS[order])
    if order == "mask":
        return strength
    return strength.where(tracked(folder, f"{TRACKED[order]}_flag") == 1, 0)


def old_share_of_us_deaths(folder: Path, year: int) -> float:
    table = pd.read_csv(folder / "cdc_deaths_age_monthly.csv")
    rows = table.query("State == 'United States' and Sex == 'All Sexes'")
    deaths = rows[rows["Year"] == year].groupby("Age Group")["COVID-19 Deaths"].sum()
    return float(
        deaths[["65-74 years", "75-84 years", "85 years and over"]].sum() / deaths["All Ages"]
    )
