"""The epidemic, the equilibrium's shot and the two passes of the planner's solver.

Equations are numbered as in Makris and Toxvaerd (2020). Values are written as costs, the negative
of the paper's payoffs. Distancing d is level within a step.
"""

import math
from typing import NamedTuple

from models.arrays import Floats
from models.jit import kernel


class Grid(NamedTuple):
    """A problem laid out in steps. The arrays hold a value for the middle of each."""

    contagion: Floats
    """Beta, after masks and any imperfect vaccine."""
    harm: Floats
    """What an infection costs the person who catches it: minus lambda_I of equation 18."""
    discount: Floats
    step: float
    recovery: float
    discount_rate: float
    initial_infected: float
    initial_harm: float
    arrival_step: int


class Path(NamedTuple):
    """Distancing in each step, and the shares of people at the steps' edges."""

    distancing: Floats
    susceptible: Floats
    infected: Floats


@kernel
def _advance(
    susceptible: float, infected: float, exposure: float, half_decay: float
) -> tuple[float, float, float]:
    """One step of equations 1 and 2: the next S and I, and the new infections.

        S' = -beta (1 - d) I S        I' = beta (1 - d) I S - gamma I

    Half a step of recovery, a step of infection and another half of recovery, each solved exactly
    (Strang splitting). It is of second order, keeps every share positive and loses nobody.
    `exposure` is beta (1 - d) times the step.
    """
    infected *= half_decay
    mixing = susceptible + infected
    growth = infected * math.expm1(exposure * mixing)
    caught = susceptible * growth / (mixing + growth)
    return susceptible * mixing / (mixing + growth), (infected + caught) * half_decay, caught


@kernel
def _step_cost(step: float, choice: float, left: float, caught: float, harm: float) -> float:
    """Objective 26 over a step: S d^2 / 2, and each illness charged in full when it is caught."""
    return step * choice * choice / 2 * (left + caught / 2) + caught * harm


@kernel
def shoot(grid: Grid, floor: Floats, reward: float, expected: float, path: Path) -> float:
    """Run the epidemic as people would who each expect it to cost them `expected`.

    Returns what they expected less what they bore, which is zero in an equilibrium. With
    a = -lambda_S and b = -lambda_I, equations 16 and 17 are

        d = beta I (b - a), kept between `floor` and 1
        a' = rho a - d^2 / 2 - beta (1 - d) I (b - a)

    The second says that exp(-rho t) S a falls by just the cost that the susceptible bear, so it is
    carried as a budget. The reward of section 2.3 tops the budget up when the vaccine arrives.
    """
    step, rate = grid.step, grid.discount_rate
    half_decay, half_discount = math.exp(-grid.recovery * step / 2), math.exp(-rate * step / 2)
    susceptible, infected = 1 - grid.initial_infected, grid.initial_infected
    path.susceptible[0], path.infected[0] = susceptible, infected
    budget = expected * susceptible
    for n in range(len(floor)):
        beta, harm, discount = grid.contagion[n], grid.harm[n], grid.discount[n]
        ahead = budget * half_discount / (discount * susceptible)
        # Half a step on, for the choice in the middle of this one.
        choice = min(max(beta * infected * (harm - ahead), floor[n]), 1.0)
        contact = beta * (1 - choice)
        drift = rate * ahead - choice * choice / 2 - contact * infected * (harm - ahead)
        prevalence = infected * (1 + step / 2 * (contact * susceptible - grid.recovery))
        choice = min(max(beta * prevalence * (harm - ahead - step / 2 * drift), floor[n]), 1.0)

        exposure = beta * (1 - choice) * step
        susceptible, infected, caught = _advance(susceptible, infected, exposure, half_decay)
        budget -= discount * _step_cost(step, choice, susceptible, caught, harm)
        if n + 1 == grid.arrival_step:
            budget += discount * half_discount * reward * susceptible
        path.distancing[n] = choice
        path.susceptible[n + 1], path.infected[n + 1] = susceptible, infected
    return budget


@kernel
def follow(grid: Grid, plan: Path, gains: Floats, stride: float, path: Path) -> float:
    """Run the epidemic under the plan's distancing, and return its cost.

    A `stride` above zero takes that much of the correction that `improve` left in `gains`.
    """
    half_decay = math.exp(-grid.recovery * grid.step / 2)
    susceptible, infected = 1 - grid.initial_infected, grid.initial_infected
    path.susceptible[0], path.infected[0] = susceptible, infected
    cost = infected * grid.initial_harm
    for n in range(len(plan.distancing)):
        choice = plan.distancing[n]
        if stride > 0:
            choice += stride * gains[n, 0]
            choice += gains[n, 1] * math.log(susceptible / plan.susceptible[n])
            choice += gains[n, 2] * math.log(infected / plan.infected[n])
            choice = min(max(choice, 0.0), 1.0)
        exposure = grid.contagion[n] * (1 - choice) * grid.step
        susceptible, infected, caught = _advance(susceptible, infected, exposure, half_decay)
        cost += grid.discount[n] * _step_cost(grid.step, choice, susceptible, caught, grid.harm[n])
        path.distancing[n] = choice
        path.susceptible[n + 1], path.infected[n + 1] = susceptible, infected
    return cost


@kernel
def improve(grid: Grid, plan: Path, damping: float, gains: Floats) -> float:
    """The backward pass of differential dynamic programming: Newton's step for the planner.

    Returns the saving that it predicts, or -1 if the damped problem is not convex at this plan.
    Row n of `gains` gets the change in d, and its response to x = ln S and y = ln I. In logarithms
    an epidemic that is held down for years is as well scaled as one at its peak.

    The cost to go is expanded to second order in x and y. Its gradient is the discrete form of the
    costates of equations 39 and 41, and no change in d is equation 37. A step of `_advance` is

        x' = x + g        y' = y + g + w - gamma step
        w = exposure (S + I)        g = softplus(y - x) - softplus(y - x + w)

    with I and y taken after the first half step of recovery. Suffixes are partial derivatives: v is
    the cost to go after the step and q that before it.
    """
    step = grid.step
    half_decay = math.exp(-grid.recovery * step / 2)
    v_x = v_y = v_xx = v_xy = v_yy = saving = 0.0
    for n in range(len(plan.distancing) - 1, -1, -1):
        choice, discount = plan.distancing[n], grid.discount[n]
        susceptible, left = plan.susceptible[n], plan.susceptible[n + 1]
        infected = plan.infected[n] * half_decay
        mixing = susceptible + infected
        share, later_share = infected / mixing, plan.infected[n + 1] / (half_decay * mixing)
        bend, later_bend = share * susceptible / mixing, later_share * left / mixing

        contagion = grid.contagion[n] * step
        exposure = contagion * (1 - choice)
        w_x, w_y, w_d = exposure * susceptible, exposure * infected, -contagion * mixing
        m_x, m_y = w_x - 1, w_y + 1  # m = y - x + w
        g_x, g_y, g_d = -share - later_share * m_x, share - later_share * m_y, -later_share * w_d
        x_x, x_y, x_d = 1 + g_x, g_y, g_d
        y_x, y_y, y_d = g_x + w_x, 1 + g_y + w_y, g_d + w_d

        # The step costs (effort + harm) S + (effort - harm) S'. The second term joins v.
        weight = discount * step / 2
        effort, harm = weight * choice * choice / 2, discount * grid.harm[n]
        v_x += (effort - harm) * left
        v_xx += (effort - harm) * left
        own, cross = (effort + harm) * susceptible, weight * choice * left
        curvature = weight * (susceptible + left)

        by_g = v_x + v_y
        by_share, by_m, by_w = by_g * bend, -by_g * later_bend, v_y - by_g * later_share
        vx_x, vx_y, vx_d = v_xx * x_x + v_xy * y_x, v_xx * x_y + v_xy * y_y, v_xx * x_d + v_xy * y_d
        vy_x, vy_y, vy_d = v_xy * x_x + v_yy * y_x, v_xy * x_y + v_yy * y_y, v_xy * x_d + v_yy * y_d
        q_x = own + v_x * x_x + v_y * y_x
        q_y = v_x * x_y + v_y * y_y
        q_d = curvature * choice + v_x * x_d + v_y * y_d
        q_xx = own + vx_x * x_x + vy_x * y_x + by_share + by_m * m_x * m_x + by_w * w_x
        q_xy = vx_x * x_y + vy_x * y_y - by_share + by_m * m_x * m_y
        q_yy = vx_y * x_y + vy_y * y_y + by_share + by_m * m_y * m_y + by_w * w_y
        q_xd = vx_d * x_x + vy_d * y_x + by_m * m_x * w_d - by_w * contagion * susceptible
        q_xd += weight * choice * susceptible + cross * x_x
        q_yd = vx_d * x_y + vy_d * y_y + by_m * m_y * w_d - by_w * contagion * infected
        q_yd += cross * x_y
        q_dd = vx_d * x_d + vy_d * y_d + by_m * w_d * w_d + 2 * cross * x_d
        q_dd += curvature * (1 + damping)

        held = (choice == 0 and q_d > 0) or (choice == 1 and q_d < 0)
        change = gain_x = gain_y = 0.0
        if not held:
            if not q_dd > 0:
                return -1.0
            change = -q_d / q_dd
            if 0 <= choice + change <= 1:
                gain_x, gain_y = -q_xd / q_dd, -q_yd / q_dd
            else:
                change = min(max(change, -choice), 1 - choice)
        gains[n, 0], gains[n, 1], gains[n, 2] = change, gain_x, gain_y
        saving -= change * (q_d + q_dd * change / 2)
        v_x, v_y = q_x + q_xd * change, q_y + q_yd * change
        v_xx, v_xy, v_yy = q_xx + q_xd * gain_x, q_xy + q_xd * gain_y, q_yy + q_yd * gain_y
    return saving
