"""The figures of Luong (2020)."""

MAJOR, MODERATE, MINOR = range(3)
FIRST_WEEKS = {
    (0, 0, 0, 0): "DC MA MI",
    (0, 0, 0, 1): "CT IA MD NY OR VA",
    (0, 0, 1, 1): "CA DE KY NC NH NV PA RI WI",
    (0, 1, 1, 1): "AL AR CO FL GA HI ID IL IN KS LA ME MN MT NE NJ NM OH TN TX UT VT WA WV",
    (0, 1, 1, 2): "AK MS OK WY",
    (0, 1, 2, 2): "AZ",
    (0, 2, 2, 2): "MO ND SD",
    (1, 1, 1, 1): "SC",
}
"""Table A1: the states with each run of restrictions in weeks 1 to 4. None counts as minor."""
RESPONSES = 720_487
SAMPLES = {"no_controls": 633_161, "with_week_1": 597_883}
"""Table 3's first column, and Table 9's."""
OUTCOMES = {
    "insecurity": ("CURFOODSUF", 534_314, (-0.144, 0.043), (-0.106, 0.050)),
    "afford": ("FOODSUFRSN1", 172_633, (0.216, 0.072), (0.488, 0.083)),
    "get_out": ("FOODSUFRSN2", 172_633, (0.166, 0.089), (0.268, 0.106)),
    "afraid": ("FOODSUFRSN3", 172_633, (-0.069, 0.072), (0.068, 0.082)),
    "delivery": ("FOODSUFRSN4", 172_633, (-0.051, 0.106), (0.045, 0.131)),
    "stores": ("FOODSUFRSN5", 172_633, (-0.422, 0.069), (-0.761, 0.079)),
    "free_food": ("free_food", 534_116, (0.186, 0.086), (0.338, 0.095)),
}
"""Tables 3 and 4: the column, the rows, and the log odds and error for moderate, then minor."""
LEVELS = ("moderate", "minor")
NO_CONTROLS = ((-0.098, 0.030), (-0.012, 0.033))
WITH_WEEK_1 = ((-0.082, 0.025), (-0.015, 0.038))
