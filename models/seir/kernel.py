"""The epidemic in every region, one day at a time."""

import math
from typing import NamedTuple

import numpy as np

from models.arrays import Floats, Ints
from models.jit import kernel
from models.seir.disease import Disease

STOCKS = (
    "susceptible",
    "exposed",
    "asymptomatic",
    "symptomatic",
    "recovered",
    "terminal",
    "dead",
    "protected",
)
MAX_TRANSMISSION = 2.0
"""Infections a day per infectious person (R = 14). Above it one-day steps could go negative."""
_LOG_MAX_TRANSMISSION = math.log(MAX_TRANSMISSION)
_EXP_SERIES = tuple(1 / math.factorial(power) for power in range(1, 11))
_ATANH_SERIES = tuple(1 / odd for odd in range(1, 20, 2))


class Setting(NamedTuple):
    """What is given: [region], [day] or [day, region]."""

    population: Floats
    initial_infected: Floats
    log_transmission: Floats
    fatality: Floats
    confirmation: Floats


class Vaccine(NamedTuple):
    uptake: Floats
    """Share with a first dose, [day of the campaign, region]; the last row holds for ever."""
    campaign_day: Floats
    """For each day, the day of the campaign that has been reached."""
    efficacy: float
    delay: int
    """Days from a dose to protection."""


class Fear(NamedTuple):
    elasticity: float
    window: int
    """People react to the cases reported in this many days."""
    local_share: Floats
    """The share of a region's cases that its typical resident sees as local."""
    reference: Floats
    """The fear that `log_transmission` already contains, [day, region]."""


class Triggers(NamedTuple):
    """One row for each order that regions issue when their reported cases pass a threshold."""

    cases_per_person: Floats
    lifted: Ints
    release: Ints
    paths: Floats


class Epidemic(NamedTuple):
    """Persons, as [day, region]. Flows are counted as they happen, never as changes of stocks."""

    infections: Floats
    infectious: Floats
    """The day's mean of alpha A + I."""
    cases_total: Floats
    deaths: Floats
    fear: Floats
    triggered: Ints
    """The day each trigger fired, [trigger, region], or -1."""
    stocks: Floats
    """[stock, day, region] at the end of each day, if asked for."""


class _State(NamedTuple):
    stocks: Floats
    onsets: Floats
    """A ring of the last days' newly infectious."""
    unprotected: Floats
    doomed: Floats
    transmission: Floats


def run_epidemic(
    disease: Disease,
    setting: Setting,
    vaccine: Vaccine,
    fear: Fear,
    triggers: Triggers | None = None,
    record_stocks: bool = False,
) -> Epidemic:
    """Solve section II of Arnon, Ricco and Smetters (2020).

        S' = -beta (alpha A + I) S / N        A' = (1 - psi) sigma E - gamma_A A
        E' = beta (alpha A + I) S / N - sigma E        I' = psi sigma E - gamma_I I
        ln beta = log_transmission + triggered orders + rho (c - reference)       (equation 4)
        c = asinh(local_share * cases reported in the window)
        cases(t) = lambda(t) sigma E(t - report_lag)
        deaths(t) = mu(t - death_lag) sigma E(t - death_lag)

    Behaviour is set each morning from the cases known by then, and the day is one fourth-order
    Runge-Kutta step. The paper's T and D equations lose people; here those who will die move
    from I to T at the usual rate and die on their day, from T or, for the last few, from I.
    Doses go to people whatever their history, and fully protect the share `efficacy` of them.
    """
    days, regions = setting.log_transmission.shape
    if triggers is None:
        triggers = Triggers(np.empty(0), np.empty(0, int), np.empty(0, int), np.empty((0, 1)))
    infections, infectious, cases_total, deaths, felt = np.empty((5, days, regions))
    epidemic = Epidemic(
        infections,
        infectious,
        cases_total,
        deaths,
        felt,
        np.full((len(triggers.lifted), regions), -1),
        np.empty((len(STOCKS), days if record_stocks else 0, regions)),
    )
    stocks = np.zeros((len(STOCKS), regions))
    stocks[0] = setting.population - setting.initial_infected
    stocks[1] = setting.initial_infected
    onsets = np.zeros((max(disease.death_lag, disease.report_lag) + 1, regions))
    state = _State(stocks, onsets, np.ones(regions), np.zeros(regions), np.empty(regions))
    _run(disease, setting, vaccine, fear, triggers, state, epidemic)
    return epidemic


@kernel
def _run(
    disease: Disease,
    setting: Setting,
    vaccine: Vaccine,
    fear: Fear,
    triggers: Triggers,
    state: _State,
    out: Epidemic,
) -> None:
    days, regions = setting.log_transmission.shape
    stocks, onsets, unprotected, doomed, transmission = state
    memory = len(onsets)
    for day in range(days):
        _feel(day, fear, out.cases_total, out.fear[day])
        for region in range(regions):
            change = out.fear[day, region] - fear.reference[day, region]
            transmission[region] = setting.log_transmission[day, region] + fear.elasticity * change
        _trigger(day, triggers, setting.population, out, transmission)
        for region in range(regions):
            transmission[region] = _exp(min(transmission[region], _LOG_MAX_TRANSMISSION))
        if day >= vaccine.delay and vaccine.campaign_day[day - vaccine.delay] > 0:
            _vaccinate(vaccine, day - vaccine.delay, unprotected, stocks)
        today = onsets[day % memory]
        _infect(
            disease, transmission, setting.population, stocks,
            out.infections[day], out.infectious[day], today,
        )  # fmt: skip
        tested = onsets[(day + memory - disease.report_lag) % memory]
        for region in range(regions):
            before = out.cases_total[day - 1, region] if day else 0.0
            out.cases_total[day, region] = (
                before + setting.confirmation[day, region] * tested[region]
            )
        dying = onsets[(day + memory - disease.death_lag) % memory]
        fatality = setting.fatality[max(day - disease.death_lag, 0)]
        for region in range(regions):
            out.deaths[day, region] = fatality * dying[region]
        _bury(disease, setting.fatality[day], today, out.deaths[day], doomed, stocks)
        if out.stocks.shape[1]:
            for stock in range(len(stocks)):
                for region in range(regions):
                    out.stocks[stock, day, region] = stocks[stock, region]


@kernel
def scale_employment(
    actual: Floats, elasticity: float, fear: Floats, reference: Floats, change: Floats
) -> None:
    """Equation 6 against history, written over `change`: actual exp(change + rho (c - reference)).

    All are flat. No change gives `actual` exactly.
    """
    for cell in range(len(change)):
        log_ratio = change[cell] + elasticity * (fear[cell] - reference[cell])
        change[cell] = actual[cell] * _exp(log_ratio)


@kernel
def _polynomial(x: float, terms: tuple[float, ...]) -> float:
    """Of ten terms, by Estrin's scheme: in Horner's, each step waits for the one before."""
    square = x * x
    fourth = square * square
    low = (terms[0] + terms[1] * x) + square * (terms[2] + terms[3] * x)
    middle = (terms[4] + terms[5] * x) + square * (terms[6] + terms[7] * x)
    return low + fourth * (middle + fourth * (terms[8] + terms[9] * x))


@kernel
def _exp(x: float) -> float:
    """exp(x) = exp(x / 256) ** 256, to 1e-13 from -30 up. Unlike libm's, it runs in SIMD lanes."""
    x = max(x, -30.0) / 256
    result = 1.0 + x * _polynomial(x, _EXP_SERIES)
    for _ in range(8):
        result *= result
    return result


@kernel
def _log(x: float) -> float:
    """ln(m 2^k) = k ln 2 + 2 atanh((m - 1) / (m + 1)) with m near 1, for x >= 1, in SIMD lanes."""
    power = (np.float64(x * math.sqrt(2.0)).view(np.int64) >> 52) - 1023
    mantissa = np.int64(np.float64(x).view(np.int64) - (power << 52)).view(np.float64)
    z = (mantissa - 1.0) / (mantissa + 1.0)
    return float(power * math.log(2.0) + 2.0 * z * _polynomial(z * z, _ATANH_SERIES))


@kernel
def _feel(day: int, fear: Fear, cases_total: Floats, felt: Floats) -> None:
    if day == 0:
        felt[:] = 0.0
        return
    for region in range(len(felt)):
        forgotten = cases_total[day - 1 - fear.window, region] if day > fear.window else 0.0
        seen = fear.local_share[region] * (cases_total[day - 1, region] - forgotten)
        felt[region] = seen + math.sqrt(1.0 + seen * seen)
    for region in range(len(felt)):
        felt[region] = _log(felt[region])


@kernel
def _trigger(
    day: int, triggers: Triggers, population: Floats, out: Epidemic, log_transmission: Floats
) -> None:
    """Issue orders where cases have passed the level, and apply them as `Spells` would."""
    last_age = triggers.paths.shape[1] - 1
    for row in range(len(triggers.lifted)):
        lifted = triggers.lifted[row]
        for region in range(len(population)):
            if out.triggered[row, region] < 0:
                known = out.cases_total[day - 1, region] if day else 0.0
                if day >= lifted or known < triggers.cases_per_person[row] * population[region]:
                    continue
                out.triggered[row, region] = day
            age = min(day, lifted - 1) - out.triggered[row, region]
            effect = triggers.paths[row, min(age, last_age)]
            if day >= lifted:
                effect *= max(1.0 - (day + 1 - lifted) / min(triggers.release[row], age + 1), 0.0)
            log_transmission[region] += effect


@kernel
def _vaccinate(vaccine: Vaccine, day: int, unprotected: Floats, stocks: Floats) -> None:
    """Take the same share from S as from all who are not yet protected: S cannot go below zero."""
    position = min(vaccine.campaign_day[day], len(vaccine.uptake) - 1.0)
    row = min(int(position), len(vaccine.uptake) - 2)
    for region in range(len(unprotected)):
        low, high = vaccine.uptake[row, region], vaccine.uptake[row + 1, region]
        left = 1.0 - vaccine.efficacy * (low + (position - row) * (high - low))
        moved = stocks[0, region] * (1.0 - left / unprotected[region])
        stocks[0, region] -= moved
        stocks[7, region] += moved
        unprotected[region] = left


@kernel
def _infect(
    disease: Disease,
    transmission: Floats,
    population: Floats,
    stocks: Floats,
    infections: Floats,
    infectious: Floats,
    onsets: Floats,
) -> None:
    """One Runge-Kutta step, summing flows so that what leaves one stock enters another."""
    sigma = 1.0 / disease.latent_days
    gamma_a, gamma_i = 1.0 / disease.asymptomatic_days, 1.0 / disease.symptomatic_days
    alpha, psi = disease.asymptomatic_infectiousness, disease.symptomatic_share
    all_s, all_e, all_a, all_i, all_r = stocks[0], stocks[1], stocks[2], stocks[3], stocks[4]
    for region in range(len(population)):
        contact = transmission[region] / population[region]
        s0, e0, a0, i0 = all_s[region], all_e[region], all_a[region], all_i[region]
        s, e, a, i = s0, e0, a0, i0
        infected = mean_e = mean_a = mean_i = 0.0
        for stage in range(4):
            weight = 1 / 3 if 0 < stage < 3 else 1 / 6
            step = 0.5 if stage < 2 else 1.0
            flow = contact * (alpha * a + i) * s
            infected += weight * flow
            mean_e += weight * e
            mean_a += weight * a
            mean_i += weight * i
            s = s0 - step * flow
            a = a0 + step * ((1 - psi) * sigma * e - gamma_a * a)
            i = i0 + step * (psi * sigma * e - gamma_i * i)
            e = e0 + step * (flow - sigma * e)
        onset = sigma * mean_e
        all_s[region] = s0 - infected
        all_e[region] = e0 + infected - onset
        all_a[region] = a0 + (1 - psi) * onset - gamma_a * mean_a
        all_i[region] = i0 + psi * onset - gamma_i * mean_i
        all_r[region] += gamma_a * mean_a + gamma_i * mean_i
        infections[region] = infected
        infectious[region] = alpha * mean_a + mean_i
        onsets[region] = onset


@kernel
def _bury(
    disease: Disease,
    fatality: float,
    onsets: Floats,
    deaths: Floats,
    doomed: Floats,
    stocks: Floats,
) -> None:
    """Send the fatal share of those who left I to T rather than R. `doomed` are still in I."""
    half_day = math.exp(-0.5 / disease.symptomatic_days)
    still_in_i = math.exp(-(disease.death_lag + 0.5) / disease.symptomatic_days)
    symptomatic, recovered, terminal, dead = stocks[3], stocks[4], stocks[5], stocks[6]
    for region in range(len(doomed)):
        joined = fatality * onsets[region]
        staying = (doomed[region] * half_day + joined) * half_day
        isolated = doomed[region] + joined - staying
        from_i = deaths[region] * still_in_i
        doomed[region] = staying - from_i
        symptomatic[region] -= from_i
        recovered[region] -= isolated
        terminal[region] += isolated - (deaths[region] - from_i)
        dead[region] += deaths[region]
