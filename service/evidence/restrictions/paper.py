"""The figures of Spiegel and Tookes (2020), for the orders that public lists can date."""

HORIZONS = (1, 2, 4, 6)
LATE = (4, 6)
"""Those on which the paper rests its conclusions."""
ORDERS = {
    "masks": "Masks required in public",
    "restaurants": "Restaurants closed",
    "home": "Stay-at-home order",
    "staff_masks": "Masks for staff",
    "bars": "Bars closed",
    "gyms": "Gyms closed",
    "salons": "Salons and spas closed",
    "business": "Most businesses closed",
    "reversed": "Reopening reversed",
}
"""The paper calls the last two Risk Level 1 Closed and Re-openings Reversed."""
SAMPLE = {"rows": 25_459, "growth_mean": 0.085, "growth_deviation": 0.166, "deaths_mean": 3.354}
SHARES = {
    "masks": 0.489,
    "restaurants": 0.113,
    "home": 0.076,
    "staff_masks": 0.816,
    "bars": 0.354,
    "gyms": 0.192,
    "salons": 0.147,
    "business": 0.024,
    "reversed": 0.057,
}
"""Table 2: the share of rows under each order."""
TABLES = {"all": "Table 4", "smaller": "Table 5", "neighbours": "Table 6"}
ROWS = {"all": 24_950, "smaller": 21_347, "neighbours": 9_220}
COEFFICIENTS = {
    "all": {
        "masks": ((-0.5, 0.2), (-0.7, 0.3), (-1.0, 0.3), (-1.0, 0.3)),
        "restaurants": ((0.0, 0.4), (-0.2, 0.5), (-1.0, 0.5), (-1.1, 0.4)),
        "home": ((0.0, 0.4), (0.3, 0.5), (0.4, 0.5), (-1.0, 0.4)),
        "staff_masks": ((0.7, 0.3), (0.6, 0.4), (-1.5, 0.4), (-1.7, 0.4)),
        "bars": ((1.3, 0.3), (1.0, 0.3), (0.7, 0.3), (-0.7, 0.3)),
        "gyms": ((-0.7, 0.3), (-1.3, 0.3), (-1.6, 0.3), (-1.3, 0.4)),
        "salons": ((0.8, 0.3), (1.1, 0.4), (1.6, 0.4), (1.9, 0.4)),
        "business": ((0.8, 0.6), (0.4, 0.7), (0.6, 0.5), (1.1, 0.5)),
        "reversed": ((2.8, 0.7), (3.5, 0.8), (4.1, 1.0), (-0.4, 0.7)),
    },
    "smaller": {
        "masks": ((-0.6, 0.3), (-1.0, 0.3), (-1.3, 0.3), (-1.2, 0.3)),
        "restaurants": ((0.4, 0.5), (0.1, 0.5), (-0.9, 0.6), (-1.1, 0.5)),
        "home": ((-0.4, 0.5), (0.1, 0.6), (0.1, 0.6), (-1.2, 0.5)),
        "staff_masks": ((0.9, 0.4), (0.9, 0.4), (-1.5, 0.4), (-1.7, 0.4)),
        "bars": ((1.5, 0.3), (1.0, 0.3), (0.8, 0.4), (-0.8, 0.4)),
        "gyms": ((-0.6, 0.4), (-1.2, 0.4), (-1.3, 0.4), (-1.0, 0.4)),
        "salons": ((0.9, 0.4), (1.3, 0.4), (1.9, 0.4), (2.2, 0.5)),
        "business": ((1.4, 0.8), (1.0, 0.9), (0.9, 0.6), (1.1, 0.6)),
        "reversed": ((2.7, 0.8), (3.5, 0.8), (4.3, 1.1), (-0.6, 0.7)),
    },
    # The other rows of Table 6 are out of order in the copy that was read.
    "neighbours": {
        "masks": ((-1.0, 0.5), (-1.4, 0.5), (-1.3, 0.5), (-1.4, 0.5)),
        "restaurants": ((0.7, 0.8), (0.7, 0.9), (-0.5, 0.7), (-1.4, 0.7)),
    },
}
"""Times 100, with their errors, at each horizon."""
