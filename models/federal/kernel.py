"""The 51 linked epidemics, day by day."""

from typing import NamedTuple

import numpy as np

from models.arrays import Floats
from models.federal.country import DEATH, HOME, MASK, RECOVERY, TRAVEL, Country
from models.jit import kernel


class Policy(NamedTuple):
    in_force: Floats
    """1 or 0, as [order, day, region]."""
    cut: Floats
    """1 - theta_low, as [order, region]."""


class Drive(NamedTuple):
    """What every scenario shares with history. Panels are [day, region]."""

    first_infected: Floats
    rate: Floats
    """beta0 / p."""
    shocks: Floats
    fitted: Floats
    assumed: Floats
    """History's exposure under the effects that it was fitted with, and under those now assumed.
    Their ratio rescales beta0, so that the actual policy returns history whatever is assumed."""


class Epidemic(NamedTuple):
    """Stocks at the start of each day, and that day's flows, as [day, region]."""

    susceptible: Floats
    infected: Floats
    infections: Floats
    exposure: Floats
    """theta_S theta_M S* I*."""

    @property
    def deaths(self) -> Floats:
        return DEATH * self.infected


def run_epidemic(country: Country, policy: Policy, drive: Drive) -> Epidemic:
    epidemic = Epidemic(*np.empty((4, *drive.rate.shape)))
    epidemic.infected[0] = drive.first_infected
    epidemic.susceptible[0] = country.population - drive.first_infected
    _call(country, policy, drive, epidemic, advance=True)
    return epidemic


def exposure_along(country: Country, policy: Policy, drive: Drive, path: Epidemic) -> Floats:
    """The exposure that a given epidemic would have had under a policy."""
    epidemic = path._replace(exposure=np.empty_like(path.exposure))
    _call(country, policy, drive, epidemic, advance=False)
    return epidemic.exposure


def _call(country: Country, policy: Policy, drive: Drive, out: Epidemic, advance: bool) -> None:
    regions = len(country.population)
    moves, scratch = np.eye(regions), np.zeros((4, regions))
    flows, leaving = (country.commuting, country.travel), RECOVERY + DEATH
    _run(*flows, *policy, *drive[1:], *out, leaving, advance, moves, scratch)


@kernel
def _set_inflows(
    commuting: Floats, travel: Floats, to: int, all_: float, travellers: float, moves: Floats
) -> None:
    """One column of the flows (equations 4 and 9). Those kept out stay at home."""
    for origin in range(len(moves)):
        if origin != to:
            flow = commuting[origin, to] * all_ + travel[origin, to] * travellers
            moves[origin, origin] += moves[origin, to] - flow
            moves[origin, to] = flow


@kernel
def _mix(moves: Floats, s: Floats, i: Floats, here_s: Floats, here_i: Floats) -> None:
    """S* and I*. Three origins a pass, which saves two thirds of the stores."""
    regions = len(s)
    for to in range(regions):
        here_s[to] = here_i[to] = 0.0
    for origin in range(0, regions, 3):
        second, third = min(origin + 1, regions - 1), min(origin + 2, regions - 1)
        has_second, has_third = origin + 1 < regions, origin + 2 < regions
        s1, s2, s3 = s[origin], s[second] * has_second, s[third] * has_third
        i1, i2, i3 = i[origin], i[second] * has_second, i[third] * has_third
        from1, from2, from3 = moves[origin], moves[second], moves[third]
        for to in range(regions):
            a, b, c = from1[to], from2[to], from3[to]
            here_s[to] += a * s1 + b * s2 + c * s3
            here_i[to] += a * i1 + b * i2 + c * i3


@kernel
def _run(
    commuting: Floats,
    travel: Floats,
    in_force: Floats,
    cut: Floats,
    rate: Floats,
    shocks: Floats,
    fitted: Floats,
    assumed: Floats,
    susceptible: Floats,
    infected: Floats,
    infections: Floats,
    exposure: Floats,
    leaving: float,
    advance: bool,
    moves: Floats,
    scratch: Floats,
) -> None:
    """Equation 13, with history's standardised shocks z (equation 15):

        new = theta_S theta_M beta0 S* I* / p + z sqrt(I),  kept between 0 and S
        S'  = S - new
        I'  = I + new - (gamma + delta) I

    `moves` is (Id + Omega)'. Orders change seldom, so a column is rewritten only when they do.
    """
    days, regions = rate.shape
    here_s, here_i, open_to_all, open_to_travel = scratch[0], scratch[1], scratch[2], scratch[3]
    for day in range(days):
        home, mask, ban = in_force[HOME, day], in_force[MASK, day], in_force[TRAVEL, day]
        for to in range(regions):
            all_ = 1 - home[to] * cut[HOME, to]
            travellers = all_ * (1 - ban[to] * cut[TRAVEL, to])
            if all_ != open_to_all[to] or travellers != open_to_travel[to]:
                open_to_all[to], open_to_travel[to] = all_, travellers
                _set_inflows(commuting, travel, to, all_, travellers, moves)
        s, i, met, new = susceptible[day], infected[day], exposure[day], infections[day]
        _mix(moves, s, i, here_s, here_i)
        mask_cut = cut[MASK]
        for to in range(regions):
            met[to] = open_to_all[to] * (1 - mask[to] * mask_cut[to]) * here_s[to] * here_i[to]
        if not advance:
            continue
        beta, z, was, would_be = rate[day], shocks[day], fitted[day], assumed[day]
        for to in range(regions):
            drawn = beta[to] * (was[to] * (met[to] / would_be[to])) + z[to] * np.sqrt(i[to])
            new[to] = min(max(drawn, 0.0), s[to])
        if day + 1 < days:
            next_s, next_i = susceptible[day + 1], infected[day + 1]
            for to in range(regions):
                next_s[to] = s[to] - new[to]
                next_i[to] = i[to] * (1 - leaving) + new[to]
