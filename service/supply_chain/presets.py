"""One-click scenarios."""

from service.model import Preset

SOME, EVERY, REAL = "Some states close for 60 days", "Every state closes", "What happened"
LARGEST_SEVEN = "CA+FL+IL+NY+OH+PA+TX"
"""By GDP. They stand for the seven prefectures that Japan closed first."""

PRESETS = (
    Preset("spring_2020", "Spring 2020", REAL, {}),
    Preset("papers_rules", "Spring 2020, by the paper's rules", REAL, {"rules": "paper"}),
    Preset("california", "California", SOME, {"closed": "CA"}),
    Preset("largest_seven", "The seven largest", SOME, {"closed": LARGEST_SEVEN}),
    Preset("neighbour", "New York, as New Jersey feels it", SOME, {"closed": "NY", "region": "NJ"}),
    Preset(
        "midwest_factories",
        "Midwest factories",
        SOME,
        {"closed": "IL+IN+MI+OH+WI", "sectors": "factories"},
    ),
    Preset("two_weeks", "For two weeks", EVERY, {"closed": "all", "closed_days": 14}),
    Preset("venues", "Only venues, for 60 days", EVERY, {"closed": "all", "sectors": "venues"}),
)
