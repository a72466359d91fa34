"""Evaluate a balance."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace

from linedesigner.analysis.changes import changes
from linedesigner.analysis.figures import Evaluation, StationFigures, Violation
from linedesigner.analysis.mixing import Mixing, mixing, sequence_warnings
from linedesigner.analysis.needs import extra_operators, machine_needs, needs_alone
from linedesigner.analysis.rules import machine_violations, rule_violations
from linedesigner.analysis.structure import coverage_violations, reconciled, structure_violations
from linedesigner.analysis.walking import walking_violations
from linedesigner.floor.clashes import clashes, walled_in
from linedesigner.floor.loops import Loop, lay_out
from linedesigner.floor.track import misfit
from linedesigner.model.balance import Balance, Station, TaskRef
from linedesigner.model.design import Design
from linedesigner.model.errors import DesignError
from linedesigner.model.units import TOLERANCE, fits, number
from linedesigner.model.validation import check_number, validate


def evaluate(design: Design, balance: Balance | None = None) -> Evaluation:
    """The figures and violations of `balance` (by default the stored one) at the balance's own cycle time.

    Raises `DesignError` if the design is not well formed. An illegal balance is no error: see `violations`.
    """
    check_design(design)
    balance = balance or design.balance
    if balance is None:
        raise DesignError("no balance is stored in the design; solve it first")
    check_number(balance.cycle_time, "the cycle time", "balance", positive=True)
    return evaluate_valid(design, balance)


def check_design(design: Design) -> None:
    """Raise `DesignError` unless the design is well formed and every line's tasks suit its track."""
    validate(design)
    for line in design.lines:
        if cause := misfit(design, line):
            raise DesignError(cause, f"line {line.id}")


def evaluate_valid(design: Design, balance: Balance) -> Evaluation:
    """`evaluate` for a design known to be well formed. A track that does not suit its tasks is a violation."""
    current, cycle_time = reconciled(design, balance), balance.cycle_time
    layout, extra = lay_out(design, current), extra_operators(design, cycle_time)
    stations = tuple(
        _figures(design, number, station, loop, cycle_time, extra)
        for number, (station, loop) in enumerate(zip(current.stations, layout.loops, strict=True), 1)
    )
    mixed = mixing(design, current, [(each.walk, each.cycles) for each in stations]) if design.is_mixed else None
    if mixed and design.model_policy == "peak":
        stations = tuple(_at_peak(design, each, mixed) for each in stations)
    faults, warnings = floor_problems(design)
    machines = machine_needs(design, extra)
    violations = (
        *faults,
        *coverage_violations(design, balance),
        *structure_violations(design, current),
        *_overloads(design, stations, cycle_time),
        *(walking_violations(design, layout) if design.walk_time else ()),
        *rule_violations(design, current, layout),
        *machine_violations(design, machines, cycle_time),
    )
    alone = needs_alone(design) if design.parallel_operators else {}
    least = max([0.0, *machines.values(), *(need / (1 + extra.get(ref, 0)) for ref, need in alone.items())])
    changed = changes(design, design.running, current) if design.running and stations else None
    return Evaluation(current, stations, violations, (*warnings, *_advice(design)), layout, mixed, changed, least)


def _advice(design: Design) -> Iterator[Violation]:
    for words, line in sequence_warnings(design):
        yield Violation("sequence", words, line=line)
    if design.walk_limit and not design.walk_time:
        yield Violation("walk limit", "The walk limit has no effect while walking is switched off.")


def floor_problems(design: Design) -> tuple[list[Violation], list[Violation]]:
    """What no balance can mend, and what merely deserves a look."""
    faults = [
        Violation("track", f"Line {line.id}: {cause}.", line=line.id)
        for line in design.lines
        if (cause := misfit(design, line))
    ]
    warnings: list[Violation] = []
    for clash in clashes(design):
        problem = Violation("overlap", clash.message, places=clash.areas, line=clash.line)
        matters = design.walk_time and design.by_id[clash.line].tasks
        if matters and clash.other_line and design.by_id[clash.other_line].tasks:
            faults.append(replace(problem, kind="lines overlap"))
        else:
            (faults if matters and clash.blocks else warnings).append(problem)
    for track in walled_in(design) if not faults else ():
        words = (
            f"The opening of {track.line.id} is walled in by benches or obstacles: no operator can come from outside."
        )
        warnings.append(Violation("walled in", words, places=((track.opening,),), line=track.line.id))
    return faults, warnings


def _figures(
    design: Design, number: int, station: Station, loop: Loop, cycle_time: float, extra: Mapping[TaskRef, int]
) -> StationFigures:
    tasks = station.tasks
    operators = 1 + sum(extra.get(ref, 0) for ref in tasks) if extra else 1
    cycles = (math.gcd(*(design.by_id[line].cycle_multiple for line in station.lines)) or 1) * operators
    work = math.fsum(map(design.work, tasks)) / cycles
    walk = design.walk_time * loop.distance / cycles
    sd = math.hypot(*map(design.sd, tasks)) / cycles if design.varies else 0.0
    idle = cycle_time - work - walk
    idle = idle if abs(idle) > cycle_time * TOLERANCE else 0.0
    needed = (work + walk + design.z * sd) / design.load_limit
    overloaded = not fits(needed, cycle_time)
    return StationFigures(
        number, tasks, work, walk, idle, loop.distance, design.z * sd, overloaded, cycles, operators, sd, needed
    )


def _at_peak(design: Design, station: StationFigures, mixed: Mixing) -> StationFigures:
    needed = max(station.needed, (float(mixed.loads[station.number - 1].max()) + station.reserve) / design.load_limit)
    return replace(station, needed=needed, overloaded=not fits(needed, mixed.cycle_time))


def _overloads(design: Design, stations: tuple[StationFigures, ...], cycle_time: float) -> Iterator[Violation]:
    share, cycle = design.load_limit, f"the cycle time of {design.duration(cycle_time, 6)}"
    limit = cycle if share == 1 else f"{number(100 * share)} % of {cycle}"
    for station in stations:
        if station.overloaded:
            needed = station.needed * share
            when = "" if fits(needed, station.load + station.reserve) else " for its worst model mix"
            over = design.duration(needed - cycle_time * share, 3)
            words = f"Station {station.number} needs {design.duration(needed)}{when}, {over} over {limit}."
            yield Violation("overload", words, stations=(station.number,))
