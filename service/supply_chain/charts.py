"""The numbers in each chart of the supply-chain page."""

from collections.abc import Callable
from functools import partial

import numpy as np

from models.supply_chain.parameters import DAYS, SupplyChainParameters
from models.supply_chain.sectors import NAMES
from models.supply_chain.structure import state_measures, without
from service.charts import Chart, rounded
from service.result import Result
from service.supply_chain.estimates import country
from service.supply_chain.losses import MILLION, losses, members
from service.supply_chain.reopening import (
    CODES,
    Study,
    each_alone,
    ratio,
    split,
    subject,
    with_each,
)

SECTORS_SHOWN, PARTNERS_SHOWN = 12, 10
SMALLEST_SECTOR = 0.005
"""Of one state's GDP. The estimates are smooth, so a smaller one may hardly exist there."""
MEASURES = ("upstreamness", "internal_loops", "substitutability")


def _parameters(result: Result) -> SupplyChainParameters:
    return SupplyChainParameters.restored(result.parameters)


def output(result: Result) -> Chart:
    """Changes from normal, as shares of it."""
    normal = -float(result.series["baseline_output"][0])
    direct, spillover = (
        np.divide(result.series[f"{n}_daily"], normal) for n in ("direct", "spillover")
    )
    parts = {"direct": direct, "spillover": spillover, "total": direct + spillover}
    columns = {f"output_{name}": rounded(values, 6) for name, values in parts.items()}
    return Chart("day", list(range(DAYS)), columns)


def employment(result: Result) -> Chart:
    names = ("employment", "baseline_employment")
    return Chart(
        "day", list(range(DAYS)), {name: rounded(result.series[name], 0) for name in names}
    )


def loss_map(only_spillover: bool, result: Result) -> Chart:
    """Each state's loss, or only its spillover."""
    states = result.states
    lost, share = -np.array(states["output_change"], float), np.array(states["output_loss"])
    name = "spillover" if only_spillover else "output"
    if only_spillover:
        share, lost = (
            share * ratio(np.array(states["spillover_lost"]), lost),
            np.array(states["spillover_lost"]),
        )
    columns = {f"{name}_loss": rounded(share, 5), f"{name}_lost": rounded(lost, -3)}
    return Chart("state", states["state"], columns)


def sectors(result: Result) -> Chart:
    """Those that lose the largest share of their output, hardest hit first."""
    parameters = _parameters(result)
    lost, counted = losses(parameters), members(parameters.region)
    normal = DAYS * MILLION * country(parameters.local_buying).value_added @ counted
    total, direct = lost.by_sector @ counted, lost.direct_by_sector @ counted
    listed = np.flatnonzero(normal > SMALLEST_SECTOR * normal.sum() * (parameters.region != "US"))
    order = listed[np.argsort(-(total / normal)[listed], kind="stable")][:SECTORS_SHOWN]
    columns = {
        "direct_loss": rounded((direct / normal)[order], 5),
        "spillover_loss": rounded(((total - direct) / normal)[order], 5),
        "output_lost": rounded(total[order], -3),
    }
    return Chart("sector", [NAMES[index] for index in order], columns)


def recovery(result: Result) -> Chart:
    study = Study.of(_parameters(result))
    share = study.recovery()
    columns = {
        "recovery": rounded(share, 3),
        "regained": rounded(MILLION * share * study.loss(), -3),
    }
    return Chart("state", CODES, columns)


def partners(result: Result) -> Chart:
    """What one state gains from each partner, on top of reopening alone; the best first."""
    parameters = _parameters(result)
    study, code = Study.of(parameters), subject(parameters)
    own = CODES.index(code)
    gains = study.gains(with_each(code))[:, own]
    extra = gains - gains[own]
    best = [other for other in np.argsort(-extra, kind="stable") if other != own][:PARTNERS_SHOWN]
    loss, wary = np.full(len(best), study.loss()[own]), study.gains([(own,)], wary=True)[0, own]
    columns = {
        "extra_recovery": rounded(ratio(extra[best], loss), 4),
        "extra_output": rounded(MILLION * extra[best], -3),
        "recovery_alone": rounded(ratio(np.full(len(best), gains[own]), loss), 4),
        "recovery_if_wary": rounded(ratio(np.full(len(best), wary), loss), 4),
    }
    return Chart("partner", [CODES[other] for other in best], columns)


def recovery_against(measure: str, result: Result) -> Chart:
    """The paper's Figure 6: recovery with the effect of a state's size taken out."""
    parameters = _parameters(result)
    share = Study.of(parameters).recovery()
    measures = state_measures(split(parameters.local_buying))
    size = np.log(country(parameters.local_buying).state_gdp)
    columns = {
        "recovery_given_size": rounded(without(share, size) + share.mean(), 4),
        measure: rounded(measures[measure], 4),
        "recovery": rounded(share, 4),
        "log_gdp": rounded(size, 4),
        **{name: rounded(values, 4) for name, values in measures.items() if name != measure},
    }
    return Chart("state", CODES, columns)


def recovery_progress(result: Result) -> tuple[int, int]:
    return Study.of(_parameters(result)).advance(each_alone()), len(CODES)


def partner_progress(result: Result) -> tuple[int, int]:
    parameters = _parameters(result)
    return Study.of(parameters).advance(with_each(subject(parameters))), len(CODES)


SLOW_CHARTS: dict[str, Callable[[Result], Chart]] = {
    "recovery": recovery,
    "partners": partners,
    **{measure: partial(recovery_against, measure) for measure in MEASURES},
}
CHARTS: dict[str, Callable[[Result], Chart]] = {
    "output": output,
    "employment": employment,
    "loss_map": partial(loss_map, False),
    "spillover_map": partial(loss_map, True),
    "sectors": sectors,
    **SLOW_CHARTS,
}
