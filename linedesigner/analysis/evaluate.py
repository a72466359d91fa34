"""Evaluate a balance."""

import math
from collections.abc import Iterator
from dataclasses import replace

from linedesigner.analysis.figures import Evaluation, StationFigures, Violation
from linedesigner.analysis.structure import coverage_violations, reconciled, structure_violations
from linedesigner.analysis.walking import walking_violations
from linedesigner.floor.clashes import clashes, walled_in
from linedesigner.floor.loops import Loop, lay_out
from linedesigner.floor.track import misfit
from linedesigner.model.balance import Balance, Station
from linedesigner.model.design import Design
from linedesigner.model.errors import DesignError
from linedesigner.model.units import TOLERANCE, fits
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
    return judge(design, balance)


def check_design(design: Design) -> None:
    """Raise `DesignError` unless the design is well formed and every line's tasks suit its track."""
    validate(design)
    for line in design.lines:
        if cause := misfit(design, line):
            raise DesignError(cause, f"line {line.id}")


def judge(design: Design, balance: Balance) -> Evaluation:
    """`evaluate` for a design known to be well formed. A track that does not suit its tasks is a violation."""
    current = reconciled(design, balance)
    layout = lay_out(design, current)
    stations = tuple(
        _figures(design, number, station, loop, balance.cycle_time)
        for number, (station, loop) in enumerate(zip(current.stations, layout.loops, strict=True), 1)
    )
    faults, warnings = floor_problems(design)
    violations = (
        *faults,
        *coverage_violations(design, balance),
        *structure_violations(design, current),
        *_overloads(design, stations, balance.cycle_time),
        *(walking_violations(design, layout) if design.walk_time else ()),
    )
    return Evaluation(current, stations, violations, tuple(warnings), layout)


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


def _figures(design: Design, number: int, station: Station, loop: Loop, cycle_time: float) -> StationFigures:
    tasks = station.tasks
    cycles = math.gcd(*(design.by_id[line].cycle_multiple for line in station.lines)) or 1
    work = math.fsum(map(design.time, tasks)) / cycles
    walk = design.walk_time * loop.distance / cycles
    reserve = design.z * math.hypot(*(design.task(ref).sd for ref in tasks)) / cycles if design.z else 0.0
    idle = cycle_time - work - walk
    idle = idle if abs(idle) > cycle_time * TOLERANCE else 0.0
    overloaded = not fits(work + walk + reserve, cycle_time)
    return StationFigures(number, tasks, work, walk, idle, loop.distance, reserve, overloaded, cycles)


def _overloads(design: Design, stations: tuple[StationFigures, ...], cycle_time: float) -> Iterator[Violation]:
    for station in stations:
        if station.overloaded:
            needed = station.load + station.reserve
            words = (
                f"Station {station.number} needs {design.duration(needed)}, "
                f"{design.duration(needed - cycle_time, 3)} over the cycle time of {design.duration(cycle_time, 6)}."
            )
            yield Violation("overload", words, stations=(station.number,))
