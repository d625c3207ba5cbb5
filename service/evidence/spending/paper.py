"""The figures of Golec, Kapetanios, Neuteboom, Ritsema and Ventouri (2020), and their US kin."""

CATEGORIES = {
    "all": ("spend_all", "All spending"),
    "groceries": ("spend_grf", "Groceries"),
    "restaurants": ("spend_acf", "Restaurants and hotels"),
    "entertainment": ("spend_aer", "Entertainment and recreation"),
    "merchandise": ("spend_apg", "Clothes and general goods"),
    "health": ("spend_hcs", "Health care"),
    "transport": ("spend_tws", "Transport"),
}
"""Each one's column in the US file, and its name."""
COEFFICIENTS = {
    "all": (-1.2094, 0.0413, "Table 3", "spending"),
    "groceries": (-1.087, 0.1179, "Table 8", "supermarket visits"),
    "restaurants": (-1.2147, 0.1317, "Table 7", "closed sectors"),
    "entertainment": (-1.2147, 0.1317, "Table 7", "closed sectors"),
}
"""Points of the year before's level, for one more hospital admission a day in a municipality."""
WITHOUT_DAYS = (-2.796, 0.047)
TWO_STAGE = (-1.6004, 0.0499)
"""Table 3's second column, and Table 4."""
OWN, PROVINCE = (-39.272, 16.108), (-21.218, 17.433)
"""Table 12, for an admission per 1,000 people. The second is the province less the municipality."""
