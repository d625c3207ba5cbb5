"""The spatial SAIRD model of section 4 and appendix B, a day at a time.

Areas are stored in blocks of `LANES`. Within a block every field lies at a fixed offset, so the
compiler can see that none overlap and turns each loop over lanes into SIMD instructions. Only the
look-up of activity and output, from `needs.table`, goes one area at a time.
"""

from typing import Any, NamedTuple

import numpy as np
from numba.extending import intrinsic
from numpy.typing import NDArray

from models.arrays import Floats, Ints
from models.jit import kernel

LANES = 80
"""Not a power of two, at which the fields would compete for the same lines of the cache."""
NATIONAL, ADAPTIVE = -1, -2
"""In `Calendar.order_row`: one threshold everywhere, or the rule of equation 38."""

# fmt: off
FIELDS = (
    # Fixed. `weight` is the share of the nation, and `counted` the share of the place reported on.
    "transmission", "infection_cost", "weight", "counted", "seed_day", "seed",
    # Carried from day to day. Stocks are shares of the area's people.
    "susceptible", "asymptomatic", "symptomatic", "dead", "silent_activity",
    # The chance that someone who is not vaccinated has escaped infection so far.
    "escaped",
    # Worked out each day.
    "force", "allowed", "allowed_value", "activity", "output",
)
# fmt: on
SAMPLED = ("asymptomatic", "symptomatic", "activity", "output")
TOTALS = (*SAMPLED, "infections", "illness_cost", "allowed")
BLOCK = np.dtype([(name, np.float64, LANES) for name in FIELDS] + [("row", np.int64, LANES)])
"""Before each look-up, `output` and `allowed_value` hold the thresholds to look up."""
Blocks = NDArray[np.void]


class Rates(NamedTuple):
    onset: float
    silent_recovery: float
    recovery: float
    death: float
    quarantine_activity: float
    quarantine_value: float
    catch_up: float
    mixing: float
    perceived_mixing: float
    silent_per_case: float
    table_steps: float
    softness: float = 0.0
    """See `_soften`. Only the fit uses it."""


class Calendar(NamedTuple):
    """What holds on each day, counted from the first day of the model."""

    transmission: Floats
    delivery: Floats
    doses: Floats
    """The share of all people whom a vaccine comes to protect."""
    eradication: Floats
    order_row: Ints
    """A row of `local_orders`, or `NATIONAL` or `ADAPTIVE`."""
    threshold: Floats
    """Of a national order, or of the adaptive rule at its strictest."""
    trigger: float
    """The share of people infected at which the adaptive rule is strictest."""
    local_orders: Floats
    """Thresholds as [row, block, lane]."""
    last_seed_day: int
    fades: bool = False
    """Whether outbreaks fade near the eradication zone, or end at its edge."""
    unprotected: float = 0.0
    """The share of people who refuse the vaccine, or in whom it fails."""


class Log(NamedTuple):
    """What a run writes."""

    totals: Floats
    """[day, measure in `TOTALS`], weighted by `counted`. Stocks are those at the day's end."""
    national_force: Floats
    """By day. A day that does not hold NaN is taken as given, which uncouples the areas."""
    sample_row: Ints
    """For each day, its row in `samples`, or -1."""
    samples: NDArray[np.float32]
    """[measure in `SAMPLED`, row, block, lane]."""


def _unordered_sum(context: Any, total: Any, term: Any) -> Any:
    """total + term, which the compiler may reorder: otherwise a sum keeps a loop out of SIMD."""

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.fadd(*arguments, flags=("reassoc", "contract", "nsz"))

    return total(total, term), emit


_plus: Any = intrinsic(_unordered_sum)


@kernel
def _look_up(table: Floats, steps: float, rows: Ints, activity: Floats, value: Floats) -> None:
    """Replace the thresholds held in `value` by their value, and write their activity."""
    last = len(table) // 4 - 1.0
    for lane in range(LANES):
        place = value[lane] * steps
        place = place if place < last else last
        rows[lane] = 4 * np.int32(place)
        value[lane] = place - np.int32(place)
    for lane in range(LANES):
        row, part = np.uint64(rows[lane]), value[lane]
        level, worth = table[row], table[row + np.uint64(1)]
        rise, gain = table[row + np.uint64(2)], table[row + np.uint64(3)]
        activity[lane], value[lane] = level + part * rise, worth + part * gain


@kernel
def _seed(block: Any, day: int, silent_per_case: float) -> None:
    """Appendix C.1: an outbreak begins with I symptomatic people and A = f I."""
    for lane in range(LANES):
        if block.seed_day[lane] == day:
            ill = min(block.seed[lane], block.susceptible[lane] / (2 + silent_per_case))
            block.susceptible[lane] -= ill * (1 + silent_per_case)
            block.asymptomatic[lane] += ill * silent_per_case
            block.symptomatic[lane] += ill


@kernel
def _order_thresholds(block: Any, index: int, day: int, calendar: Calendar) -> None:
    """Equation 38, for the adaptive rule: z = z_max smoothstep((A + I) / s)."""
    row, strictest = calendar.order_row[day], calendar.threshold[day]
    if row == ADAPTIVE:
        scale = 1 / calendar.trigger
        for lane in range(LANES):
            near = (block.asymptomatic[lane] + block.symptomatic[lane]) * scale
            near = near if near < 1 else 1.0
            block.allowed_value[lane] = strictest * near * near * (3 - 2 * near)
    else:
        for lane in range(LANES):
            local = row != NATIONAL
            block.allowed_value[lane] = (
                calendar.local_orders[row, index, lane] if local else strictest
            )


@kernel
def _smaller(first: float, second: float) -> float:
    """One instruction, where `min` also looks for NaN."""
    return first if first < second else second


@kernel
def _expose(block: Any, rates: Rates, trend: float) -> float:
    """Equation 29: the local force of infection is beta (a_I I + a_A A). Returns its sum."""
    national = 0.0
    for lane in range(LANES):
        out_ill = _smaller(block.allowed[lane], rates.quarantine_activity) * block.symptomatic[lane]
        out_silent = block.silent_activity[lane] * block.asymptomatic[lane]
        block.force[lane] = trend * block.transmission[lane] * (out_ill + out_silent)
        national = _plus(national, block.weight[lane] * block.force[lane])
    return national


@kernel
def _own_thresholds(block: Any, mixing: float, national: float, delivery: float) -> None:
    """Section 4: susceptibles go out if z > psi x perceived risk / (1 - d)."""
    local, elsewhere = (1 - mixing) / (1 - delivery), mixing * national / (1 - delivery)
    for lane in range(LANES):
        block.output[lane] = block.infection_cost[lane] * (local * block.force[lane] + elsewhere)


@kernel
def _soften(block: Any, softness: float) -> None:
    """Round off the corner of equation 9, where people's own caution overtakes an order.

    The lesser of a and b becomes (a + b - sqrt((a - b)^2 + k^2)) / 2, with k = softness (1 - b).
    """
    for lane in range(LANES):
        own, allowed = block.activity[lane], block.allowed[lane]
        apart = np.sqrt((own - allowed) ** 2 + (softness * (1 - allowed)) ** 2)
        block.activity[lane] = (own + allowed - apart) / 2


@kernel
def _surviving(infected: float, zone: float, fade: float) -> float:
    """The share of an area's infections that tracing leaves each day.

    In the paper's text it is 0 inside the zone and 1 outside. In its authors' program it is
    smoothstep((A + I) / (2 zone)), for which `fade` is 1 / (2 zone).
    """
    near = _smaller(infected * fade, 1.0)
    abrupt = 0.0 if infected < zone else 1.0
    return near * near * (3 - 2 * near) if fade > 0 else abrupt


@kernel
def _live(
    block: Any,
    sums: Floats,
    rates: Rates,
    national: float,
    delivery: float,
    doses: float,
    zone: float,
    fade: float,
    unprotected: float,
) -> None:
    """Equations 30 and 41 to 48, with d of each forgone need's value had by delivery.

        infections = a_S S ((1 - alpha) force + alpha national force)
        dA = infections - (lambda + gamma) A        dI = lambda A - (delta + kappa) I
        activity = a_S (S + A) + a_I I + a_R R      output = d (1 - D) + (1 - d) (h_S (S + A) + ...)

    Activity falls with the threshold, so the larger threshold of equation 9 is the lesser activity.
    """
    all_silent = all_ill = all_activity = all_output = all_infections = all_cost = all_allowed = 0.0
    for lane in range(LANES):
        susceptible, silent = block.susceptible[lane], block.asymptomatic[lane]
        ill, alive = block.symptomatic[lane], 1 - block.dead[lane]
        wary, immune = susceptible + silent, alive - susceptible - silent - ill
        allowed, allowed_value = block.allowed[lane], block.allowed_value[lane]
        going_out = _smaller(block.activity[lane], allowed)
        activity = (
            going_out * wary + _smaller(allowed, rates.quarantine_activity) * ill + allowed * immune
        )
        in_person = (
            _smaller(block.output[lane], allowed_value) * wary
            + _smaller(allowed_value, rates.quarantine_value) * ill
            + allowed_value * immune
        )
        output = delivery * alive + (1 - delivery) * in_person
        risk = (1 - rates.mixing) * block.force[lane] + rates.mixing * national
        caught = _smaller(risk * going_out, 1.0)
        infections = caught * susceptible

        susceptible -= infections
        block.escaped[lane] *= 1 - caught
        beyond_reach = _smaller(unprotected * block.escaped[lane], susceptible)
        block.susceptible[lane] = susceptible - _smaller(doses, susceptible - beyond_reach)
        block.dead[lane] += rates.death * ill
        ill += rates.onset * silent - (rates.recovery + rates.death) * ill
        silent += infections - (rates.onset + rates.silent_recovery) * silent
        survives = _surviving(silent + ill, zone, fade)
        block.asymptomatic[lane], block.symptomatic[lane] = survives * silent, survives * ill
        block.silent_activity[lane] += rates.catch_up * (going_out - block.silent_activity[lane])
        block.activity[lane], block.output[lane] = activity, output

        counted = block.counted[lane]
        all_silent = _plus(all_silent, counted * block.asymptomatic[lane])
        all_ill = _plus(all_ill, counted * block.symptomatic[lane])
        all_activity = _plus(all_activity, counted * activity)
        all_output = _plus(all_output, counted * output)
        all_infections = _plus(all_infections, counted * infections)
        all_cost = _plus(all_cost, counted * infections * block.infection_cost[lane])
        all_allowed = _plus(all_allowed, counted * allowed)
    today = (all_silent, all_ill, all_activity, all_output, all_infections, all_cost, all_allowed)
    for measure in range(len(today)):
        sums[measure] += today[measure]


@kernel
def _sample(block: Any, index: int, row: int, samples: NDArray[np.float32]) -> None:
    for lane in range(LANES):
        samples[0, row, index, lane] = block.asymptomatic[lane]
        samples[1, row, index, lane] = block.symptomatic[lane]
        samples[2, row, index, lane] = block.activity[lane]
        samples[3, row, index, lane] = block.output[lane]


@kernel
def advance(
    blocks: Blocks, start: int, rates: Rates, table: Floats, calendar: Calendar, log: Log
) -> None:
    """Carry the areas in `blocks` from day `start` to the calendar's end, in place."""
    rows, thresholds = calendar.order_row, calendar.threshold
    for day in range(start, len(rows)):
        national = 0.0
        new_orders = (
            day == start
            or rows[day] == ADAPTIVE
            or rows[day] != rows[day - 1]
            or thresholds[day] != thresholds[day - 1]
        )
        for index in range(len(blocks)):
            block = blocks[index]
            if day <= calendar.last_seed_day:
                _seed(block, day, rates.silent_per_case)
            if new_orders:
                _order_thresholds(block, index, day, calendar)
                _look_up(table, rates.table_steps, block.row, block.allowed, block.allowed_value)
            national += _expose(block, rates, calendar.transmission[day])
        if np.isnan(log.national_force[day]):
            log.national_force[day] = national
        national, delivery = log.national_force[day], calendar.delivery[day]
        doses, zone, sums = calendar.doses[day], calendar.eradication[day], log.totals[day]
        fade = 0.5 / zone if calendar.fades and zone > 0 else 0.0
        for index in range(len(blocks)):
            block = blocks[index]
            _own_thresholds(block, rates.perceived_mixing, national, delivery)
            _look_up(table, rates.table_steps, block.row, block.activity, block.output)
            if rates.softness:
                _soften(block, rates.softness)
            _live(block, sums, rates, national, delivery, doses, zone, fade, calendar.unprotected)
            if log.sample_row[day] >= 0:
                _sample(block, index, log.sample_row[day], log.samples)


def aligned(count: int, dtype: np.dtype[Any]) -> NDArray[Any]:
    """Zeros that start on a cache line, so that no SIMD load straddles two."""
    raw = np.zeros(count * dtype.itemsize + 64, np.uint8)
    return np.frombuffer(raw.data, dtype, count, -raw.ctypes.data % 64)


def in_lanes(values: NDArray[Any]) -> Floats:
    """[..., area] as [..., block, lane], padded with zeros."""
    *leading, areas = values.shape
    padded = np.zeros((*leading, areas + -areas % LANES))
    padded[..., :areas] = values
    return padded.reshape(*leading, -1, LANES)
