"""How much each departure from the paper matters. Slow, and needs the public files."""

from dataclasses import replace

from data.estimates.federal import country
from data.sources import data_folder
from models.federal import fit, kalman
from models.federal.country import EFFECTS, let_through
from models.federal.history import History
from models.federal.state_space import Dynamics
from service.federal import estimates
from service.federal.calibrate import Record, calibrate, read_record
from service.federal.validate import MAIN_ROWS, PAPER_DYNAMICS, TRAVEL_ROWS, summary
from service.report import Report


def report_gap(report: Report) -> None:
    record, ours = read_record(data_folder()), Dynamics(**estimates.estimates().dynamics)
    full_bans_only = read_record(data_folder(), count_partial_bans=False)
    variants = {
        "As shipped": estimates.history(),
        "One pass of the smoother": calibrate(record, ours, most_passes=1).history(),
        "The paper's law of transmission": calibrate(record, Dynamics(**PAPER_DYNAMICS)).history(),
        "Partial travel bans left out": calibrate(full_bans_only, ours).history(),
        "Flows as in the source tables": _with_source_flows(record, ours),
    }
    report.heading("federal: the gap in deaths under other readings of the paper")
    report.table(
        ["Variant", "Worst of first seven", "Ban March 17", "No bans", "Ban February 12"],
        [[label, *_gaps(history)] for label, history in variants.items()],
    )


def _gaps(history: History) -> list[str]:
    main, travel = (
        [summary(history, row.scenario)["deaths_change"] / row.deaths - 1 for row in rows]
        for rows in (MAIN_ROWS, TRAVEL_ROWS)
    )
    return [f"{gap:+.0%}" for gap in (max(main, key=abs), *travel)]


def _with_source_flows(record: Record, dynamics: Dynamics) -> History:
    linked = country(record.population, record.commuters, record.travellers)
    steps = fit.daily_steps(linked, let_through(record.in_force, EFFECTS))
    infected, rate, *_ = kalman.smooth(steps, record.deaths, dynamics)
    return replace(
        estimates.history(),
        country=linked,
        first_infected=infected[0].copy(),
        rate=rate.copy(),
        shocks=fit.infection_shocks(steps, infected, rate),
    )
