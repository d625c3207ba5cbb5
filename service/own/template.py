"""A table to fill in. Its figures come from a formula, and it says so."""

import math
from datetime import date, timedelta

FIRST_DAY = date(2030, 1, 1)
DAYS = 112
POPULATION = 2_000_000
HEADER = (
    "date,region,new_deaths,new_cases,employment,"
    "school_closure,stay_at_home,business_closure,mask_mandate"
)
REGION = "Made-up example"
IN_FORCE = (range(30, 95), range(38, 80), range(36, 75), range(0))


def template() -> bytes:
    def wave(day: int) -> float:
        return 1 / (math.exp(-(day - 48) / 6.5) + math.exp((day - 48) / 28))

    lines = [
        f'"Made-up figures for {POPULATION:,} people. Replace them with your own. Only the date '
        'and deaths or cases are needed. Mark an order with 1 on each day it was in force."',
        HEADER,
    ]
    for day in range(DAYS):
        jobs = 950_000 - 90_000 / (1 + math.exp(-(day - 40) / 4)) * math.exp(-max(day - 55, 0) / 90)
        cells = [
            FIRST_DAY + timedelta(days=day),
            REGION,
            round(38 * wave(day - 12)),
            round(1400 * wave(day)),
            "" if day % 7 else round(jobs),
            *(int(day in days) for days in IN_FORCE),
        ]
        lines.append(",".join(map(str, cells)))
    return "\r\n".join(lines).encode() + b"\r\n"
