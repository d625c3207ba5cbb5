"""The plan model written plainly, with scipy's solver. It is the kernel's check and yardstick."""

import numpy as np
from scipy.integrate import solve_ivp

from models.arrays import Floats
from models.plan.kernel import AGES, LAYOFF_DAYS, REHIRE_DAYS, SHORTEST_SPELL
from models.plan.simulate import Inputs


def solve(given: Inputs, tolerance: float = 1e-6) -> dict[str, Floats]:
    """A day at a time, as orders, care and doses are settled each morning."""
    disease, society, orders, care, doses, start = given
    state = start.reshape(-1, AGES).copy()
    strength, idle, since, dosed = np.zeros(4), np.zeros(4), np.full(4, -np.inf), np.zeros(AGES)
    first, on_at, off_at, ruled_strength = orders.rules.T
    recent, days = 0.0, []

    def slopes(_: float, flat: Floats, mixing: Floats, dying: Floats) -> Floats:
        s, v, p, e, i, h, r, _d, e_severe, i_severe, _ever = flat.reshape(-1, AGES)
        force = disease.imports + mixing @ i
        naive, despite, again = force * s, force * doses.susceptibility * v, force * p
        severe = naive + doses.severity * despite + disease.reinfection_severity * again
        admitted = disease.admission * i_severe / disease.infectious_days
        leaving = h / disease.hospital_days
        return np.concatenate([
            -naive,
            -despite - disease.fading * v,
            disease.fading * (v + r) - again,
            naive + despite + again - e / disease.latent_days,
            e / disease.latent_days - i / disease.infectious_days,
            admitted - leaving,
            i / disease.infectious_days - admitted + (1 - dying) * leaving - disease.fading * r,
            dying * leaving,
            severe - e_severe / disease.latent_days,
            e_severe / disease.latent_days - i_severe / disease.infectious_days,
            naive + despite + again,
        ])  # fmt: skip

    for day in range(orders.scheduled.shape[1]):
        patients, dead = state[5].sum(), state[7].sum()
        ruled = day >= first
        flips = ruled & (day - since >= SHORTEST_SPELL)
        flips &= np.where(strength > 0, patients < off_at, patients >= on_at)
        since[flips] = day
        strength = np.where(flips, np.where(strength > 0, 0, ruled_strength), strength)
        strength = np.where(ruled, strength, orders.scheduled[:, day])
        idle += (strength - idle) / np.where(strength > idle, LAYOFF_DAYS, REHIRE_DAYS)
        if day >= doses.protects_from:
            dosed += _vaccinate(given, dosed, state)

        felt = np.log1p(recent / care.felt)
        falls = care.scale * (care.alarms[:, day] + felt * np.array([care.slope, care.job_slope]))
        contacts = np.tensordot(np.exp(strength @ orders.on_contacts), society.contacts, 1)
        served = min(society.spare_beds / patients, 1) if patients else 1
        dying = served * disease.dying + (1 - served) * (disease.overload * disease.dying).clip(
            0, 1
        )
        today = (disease.transmission * np.exp(-falls[0]) * contacts, dying)
        limits = {"rtol": tolerance, "atol": tolerance * 1e-6, "first_step": 1.0}
        state = (
            solve_ivp(slopes, (0, 1), state.ravel(), args=today, **limits)
            .y[:, -1]
            .reshape(-1, AGES)
        )
        deaths = state[7].sum() - dead
        recent += (deaths - recent) / care.memory_days
        days.append([deaths, state[5].sum(), np.exp(idle @ orders.on_jobs - falls[1]), *strength])
    deaths, hospital, at_work, *in_force = np.transpose(days)
    return {
        "deaths": deaths,
        "hospital": hospital,
        "at_work": at_work,
        "in_force": np.array(in_force),
    }


def _vaccinate(given: Inputs, dosed: Floats, state: Floats) -> Floats:
    doses, people = given.doses, given.society.people
    waiting, shots = (doses.uptake * people - dosed).clip(0), np.zeros(AGES)
    for rank in np.unique(doses.rank):
        queue = waiting * (doses.rank == rank)
        if queue.sum():
            shots += queue * min((doses.pace - shots.sum()) / queue.sum(), 1)
    moved = state[0] * shots / (people - dosed).clip(1e-300), state[2] * shots / people
    state[:3] += [-moved[0], moved[0] + moved[1], -moved[1]]
    return shots
