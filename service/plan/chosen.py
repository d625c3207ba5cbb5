"""Which places are replayed, and how. All of it was fixed before any replay was run.

The rule: by the income groups and populations of the UN file, the six most populous high-income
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
