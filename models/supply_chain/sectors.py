"""The 65 sectors for which the Bureau of Economic Analysis gives each state's GDP.

`cut` is the share of capacity that a closure takes: Table B.1 of Inoue, Murase and Todo, which is
exposure times the share who cannot work from home. Where several of its Japanese industries fit,
it is their plain mean. `survey` names the matching industries of Pichler and others. Both matchings
are model-labelled.
"""

from typing import NamedTuple

import numpy as np


class Sector(NamedTuple):
    line: int
    """In the Bureau's tables of GDP by state."""
    name: str
    group: str
    cut: float
    survey: str


SECTORS = (
    Sector(4, "Farms", "other", 0.0866, "A01"),
    Sector(5, "Forestry and fishing", "other", 0.0866, "A02 A03"),
    Sector(7, "Oil and gas", "sites", 0.3185, "B"),
    Sector(8, "Mining", "sites", 0.3185, "B"),
    Sector(9, "Mining services", "sites", 0.3185, "B"),
    Sector(10, "Utilities", "other", 0.0, "D35 E36"),
    Sector(11, "Construction", "sites", 0.379, "F"),
    Sector(14, "Wood products", "factories", 0.384, "C16"),
    Sector(15, "Glass and cement", "factories", 0.3545, "C23"),
    Sector(16, "Steel and other metals", "factories", 0.366, "C24"),
    Sector(17, "Metal products", "factories", 0.3475, "C25"),
    Sector(18, "Machinery", "factories", 0.302, "C28"),
    Sector(19, "Electronics", "factories", 0.1665, "C26"),
    Sector(20, "Electrical equipment", "factories", 0.29, "C27"),
    Sector(21, "Motor vehicles", "factories", 0.252, "C29"),
    Sector(22, "Aircraft and ships", "factories", 0.252, "C30"),
    Sector(23, "Furniture", "factories", 0.384, "C31_C32"),
    Sector(24, "Other manufacturing", "factories", 0.3525, "C31_C32"),
    Sector(26, "Food and drink", "factories", 0.38, "C10-C12"),
    Sector(27, "Textiles", "factories", 0.334, "C13-C15"),
    Sector(28, "Clothing", "factories", 0.334, "C13-C15"),
    Sector(29, "Paper", "factories", 0.338, "C17"),
    Sector(30, "Printing", "factories", 0.338, "C18"),
    Sector(31, "Refineries", "factories", 0.3255, "C19"),
    Sector(32, "Chemicals and drugs", "factories", 0.2645, "C20 C21"),
    Sector(33, "Plastics and rubber", "factories", 0.352, "C22"),
    Sector(34, "Wholesale", "shops", 0.0525, "G46"),
    Sector(35, "Retail", "shops", 0.105, "G47"),
    Sector(37, "Airlines", "other", 0.0, "H51"),
    Sector(38, "Railways", "other", 0.0, "H49"),
    Sector(39, "Shipping", "other", 0.0, "H50"),
    Sector(40, "Trucking", "other", 0.0, "H49"),
    Sector(41, "Transit and taxis", "other", 0.0, "H49"),
    Sector(42, "Pipelines", "other", 0.0, "H49"),
    Sector(43, "Couriers and ports", "other", 0.0, "H52 H53"),
    Sector(44, "Warehousing", "other", 0.0, "H52"),
    Sector(46, "Publishing and software", "other", 0.096, "J58"),
    Sector(47, "Film and music", "other", 0.096, "J59_J60"),
    Sector(48, "Broadcasting and telecoms", "other", 0.0, "J61"),
    Sector(49, "Data and internet", "other", 0.0, "J62_J63"),
    Sector(52, "Banks", "other", 0.0214, "K64"),
    Sector(53, "Securities", "other", 0.0214, "K66"),
    Sector(54, "Insurance", "other", 0.0214, "K65"),
    Sector(55, "Funds and trusts", "other", 0.0214, "K64"),
    Sector(57, "Real estate", "other", 0.0423, "L68"),
    Sector(58, "Rental and leasing", "other", 0.0362, "N"),
    Sector(61, "Legal services", "other", 0.0362, "M69_M70"),
    Sector(62, "Computer services", "other", 0.0485, "J62_J63"),
    Sector(63, "Professional services", "other", 0.0315, "M71 M72 M73 M74_M75"),
    Sector(64, "Head offices", "other", 0.0362, "M69_M70"),
    Sector(66, "Office support", "other", 0.0362, "N"),
    Sector(67, "Waste", "other", 0.0362, "E37-E39"),
    Sector(69, "Private education", "other", 0.0172, "P85"),
    Sector(71, "Doctors and dentists", "other", 0.0, "Q"),
    Sector(72, "Hospitals", "other", 0.0, "Q"),
    Sector(73, "Nursing homes", "other", 0.0, "Q"),
    Sector(74, "Social assistance", "other", 0.0, "Q"),
    Sector(77, "Arts and sports", "venues", 0.521, "R_S"),
    Sector(78, "Recreation and gambling", "venues", 0.521, "R_S"),
    Sector(80, "Hotels", "venues", 0.889, "I"),
    Sector(81, "Restaurants and bars", "venues", 0.4445, "I"),
    Sector(82, "Personal and repair services", "venues", 0.1003, "R_S"),
    Sector(84, "Federal government", "other", 0.0, "O84"),
    Sector(85, "Military", "other", 0.0, "O84"),
    Sector(86, "State and local government", "other", 0.0, "O84"),
)
NAMES = [sector.name for sector in SECTORS]
CUTS = np.array([sector.cut for sector in SECTORS])


class Selection(NamedTuple):
    """What a closure covers."""

    label: str
    phrase: str
    closed: tuple[str, ...]
    shunned: tuple[str, ...]
    """The groups on which households spend less."""


EVERY_GROUP = ("venues", "shops", "factories", "sites", "other")
SELECTIONS = {
    "all": Selection("All but essentials", "", EVERY_GROUP, EVERY_GROUP),
    "venues": Selection("Hotels, restaurants and venues", "venues", ("venues",), ("venues",)),
    "venues_and_shops": Selection(
        "Venues and shops", "venues and shops", ("venues", "shops"), ("venues", "shops")
    ),
    "factories": Selection("Factories", "factories", ("factories",), ()),
    "industry": Selection(
        "Factories, mines and building sites", "industry", ("factories", "sites"), ()
    ),
    "all_but_industry": Selection(
        "Services and farms, but not industry",
        "services",
        ("venues", "shops", "other"),
        EVERY_GROUP,
    ),
}


def within(groups: tuple[str, ...]) -> np.typing.NDArray[np.bool_]:
    return np.array([sector.group in groups for sector in SECTORS])
