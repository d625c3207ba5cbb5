"""Run many scenarios, in batches that survive an interruption."""

import csv
import hashlib
import io
import shutil
from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

import orjson
from tqdm import tqdm

from data.files import atomic_write
from service.decide import pools
from service.decide.plans import Plan, Row
from service.exports import as_text
from service.model import Model
from service.registry import find_model
from service.scenario import InputError, parse
from service.version import code_fingerprint

BATCH_ROWS = 250
BATCHES_AHEAD = 64


class Outcome(NamedTuple):
    refused: int
    resumed: int
    """Rows that an earlier, interrupted sweep had done."""


@pools.tidy_on_sigterm()
def sweep(
    model: Model,
    plan: Plan,
    output: Path,
    workers: int,
    scheduler: str | None,
    report: Callable[[str], None],
) -> Outcome:
    """Write a row for each scenario, in order. Finished batches wait in `output`.parts."""
    write = _writer(output)
    build = build_of(model)
    identity = hashlib.sha256(f"{build} {plan.identity} {BATCH_ROWS}".encode()).hexdigest()[:16]
    folder = output.with_name(f"{output.name}.parts") / identity
    folder.mkdir(parents=True, exist_ok=True)
    parts = [folder / f"{index}.json" for index in range(-(-plan.size // BATCH_ROWS))]
    measures = measures_of(model)  # this also compiles, once for all
    plan.check_labels(measures)
    resumed = 0
    pool = pools.processes(workers) if scheduler is None else pools.cluster(scheduler, report)
    with pool as submit, tqdm(total=plan.size, unit="scenario") as progress:
        running: dict[Path, Any] = {}

        def finish_oldest() -> None:
            part = next(iter(running))
            rows = running.pop(part)()
            with atomic_write(part) as stream:
                stream.write(orjson.dumps(rows))
            progress.update(len(rows))

        for part, batch in zip(parts, _batches(plan.rows()), strict=True):
            if _is_whole(part):
                resumed += len(batch)
                progress.update(len(batch))
                continue
            running[part] = submit(run_batch, model.name, build, batch)
            if len(running) >= BATCHES_AHEAD:
                finish_oldest()
        while running:
            finish_oldest()

    refused = 0

    def finished() -> Iterator[list[dict[str, Any]]]:
        nonlocal refused
        for part in parts:
            rows = orjson.loads(part.read_bytes())
            for row in (row for row in rows if "error" in row):
                refused += 1
                report(f"Row {row['row']}: {row['error']}")
            yield rows

    defaults = model.parameters.defaults()
    examples = {name: defaults.get(name, "") for name in plan.names}
    write({"row": 0, **examples, **dict.fromkeys(measures, 0.0), "error": ""}, finished())
    shutil.rmtree(folder)
    if not any(folder.parent.iterdir()):
        folder.parent.rmdir()
    return Outcome(refused, resumed)


def rows_of(model: Model, plan: Plan, workers: int) -> list[dict[str, Any]]:
    """The same rows, in memory. One worker is this process."""
    if workers == 1:
        return _run_rows(model, plan.rows())
    with pools.processes(workers) as submit:
        call = run_batch, model.name, build_of(model)
        running = [submit(*call, batch) for batch in _batches(plan.rows())]
        return [row for finish in running for row in finish()]


def measures_of(model: Model) -> list[str]:
    return list(_summary(model, model.parameters()))


def run_batch(model_name: str, build: str, batch: list[Row]) -> list[dict[str, Any]]:
    model = find_model(model_name)
    if build != build_of(model):
        raise InputError("A worker has another version of Lockdown Lab. Install the same on all.")
    return _run_rows(model, batch)


def _run_rows(model: Model, batch: Iterable[Row]) -> list[dict[str, Any]]:
    rows = []
    for row in batch:
        try:
            if row.fault:
                raise InputError(row.fault)
            parameters = parse(model, row.values)
            cells = parameters.model_dump(mode="json", include=set(row.shown))
            cells |= _summary(model, parameters)
        except InputError as error:
            cells = {"error": str(error)}
        rows.append({"row": row.number, **row.labels, **cells})
    return rows


def _summary(model: Model, parameters: Any) -> dict[str, float]:
    return model.summarise(parameters) if model.summarise else model.run(parameters).summary


def build_of(model: Model) -> str:
    return f"{model.name} {code_fingerprint()} {model.data_version()}"


def _batches(rows: Iterator[Row]) -> Iterator[list[Row]]:
    while batch := list(islice(rows, BATCH_ROWS)):
        yield batch


def _is_whole(part: Path) -> bool:
    try:
        return bool(orjson.loads(part.read_bytes()))
    except (OSError, ValueError):
        return False


Writer = Callable[[dict[str, Any], Iterable[list[dict[str, Any]]]], None]
"""Takes an example of each column's values, and the batches."""


def _writer(output: Path) -> Writer:
    def to_csv(columns: dict[str, Any], batches: Iterable[list[dict[str, Any]]]) -> None:
        with atomic_write(output) as raw, io.TextIOWrapper(raw, "utf-8", newline="") as stream:
            writer = csv.writer(stream, lineterminator="\n")
            writer.writerow(map(as_text, columns))
            for batch in batches:
                writer.writerows([as_text(row.get(name)) for name in columns] for row in batch)

    def to_parquet(columns: dict[str, Any], batches: Iterable[list[dict[str, Any]]]) -> None:
        schema = pyarrow.Table.from_pylist([columns]).schema
        with atomic_write(output) as raw, parquet.ParquetWriter(raw, schema) as writer:
            for batch in batches:
                writer.write_table(pyarrow.Table.from_pylist(batch, schema))

    if output.suffix.lower() == ".csv":
        return to_csv
    if output.suffix.lower() != ".parquet":
        raise InputError(f"--output is {output}, but must end in .csv or .parquet.")
    try:
        import pyarrow
        from pyarrow import parquet
    except ImportError as error:
        raise InputError("Parquet needs pyarrow: pip install '.[parquet]'.") from error
    return to_parquet
