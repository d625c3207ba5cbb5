"""Which places are replayed, and how.

The rule that chooses the dozen was fixed, with the dates, before any replay was run:
by the income groups and populations of the UN file, the six most populous high-income
countries besides the US, the three most populous upper-middle-income, the two most populous
lower-middle-income and the most populous low-income. China is passed over, as its epidemic began
before the replay does. Rich countries are half of the dozen because they count deaths best.
"""

from datetime import date

QUOTAS = {"High income": 6, "Upper middle income": 3, "Lower middle income": 2, "Low income": 1}
PASSED_OVER = ("USA", "CHN")
FIRST_DAY, LAST_DAY = date(2020, 2, 1), date(2021, 1, 31)
"""January 2021 is included for the peak in hospitals."""
COUNTED_UNTIL = date(2020, 12, 31)
EARLY_FROM = 0.1
EARLY_DAYS = 30
"""The start and the growth are fitted to the 30 days after deaths pass 0.1 in a million."""
ALARM = date(2020, 3, 8)
"""Day 0 everywhere: when transmission began to fall in the US states, fitted on them alone."""
REPORTING_DAYS = 14
"""While an epidemic grows, this model's deaths follow infections by about 8 days, and those of the
seir model, on whose clock caution is estimated, by over 22. This was set after the first replay."""
CAUTION_ENDS = (0.5, 1.5)
"""The ends of every range's caution, chosen from the replays. Each place is replayed at both."""
