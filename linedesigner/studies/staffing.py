"""The staffing chart: the shortest cycle time for each number of operators, straight beside U."""

import math
import time
from collections.abc import Callable
from dataclasses import dataclass, replace

from linedesigner.analysis.evaluate import floor_problems
from linedesigner.analysis.shares import Shares
from linedesigner.floor.track import with_shape
from linedesigner.model.balance import Balance
from linedesigner.model.design import Design, Shape
from linedesigner.model.units import fits
from linedesigner.solvers.control.budget import Budget, budget_for
from linedesigner.solvers.questions.frontier import Frontier
from linedesigner.solvers.search.job import Job
from linedesigner.solvers.solve import checked
from linedesigner.studies.cycle_times import cycle_range

MOST_STEPS = 60
EFFORTS = (0, 2, 12, 80)  # slices for each trial, in successive passes


@dataclass(frozen=True)
class Step:
    """From `cycle_time` upwards, `stations` operators will do. No cycle time below `lower_bound` will."""

    stations: int
    cycle_time: float
    lower_bound: float
    efficiency: float
    balance: Balance
    work_share: float = 0.0

    @property
    def shares(self) -> Shares:
        return Shares(self.work_share, max(0.0, self.efficiency - self.work_share), max(0.0, 1 - self.efficiency))

    @property
    def proved(self) -> bool:
        return fits(self.cycle_time, self.lower_bound)


@dataclass(frozen=True)
class Curve:
    """`bounds[m]` is a lower bound on the cycle time for m operators."""

    steps: tuple[Step, ...]
    bounds: dict[int, float]

    def step_at(self, cycle_time: float) -> Step | None:
        return next((step for step in self.steps if fits(step.cycle_time, cycle_time)), None)

    def fewest_possible(self, cycle_time: float) -> int:
        return 1 + max(
            (count for count, bound in self.bounds.items() if not fits(bound, cycle_time * (1 + 1e-7))), default=0
        )


Staffing = dict[str, Curve]  # by shape; "mixed" is a floor of both kinds as it is drawn


def shape_of(design: Design) -> str:
    shapes = {line.shape for line in design.lines if line.tasks}
    return shapes.pop() if len(shapes) == 1 else "mixed"


class StaffingStudy:
    """It can be stopped, and run again from where it was."""

    def __init__(self, design: Design, budget: Budget) -> None:
        shapes: tuple[Shape, ...] = () if design.has_workplaces else ("u", "straight")
        designs = {shape_of(design): design} | {s: with_shape(design, s) for s in shapes if s != shape_of(design)}
        self.frontiers = {
            shape: Frontier(Job(replace(each, running=None), budget))
            for shape, each in designs.items()
            if not floor_problems(each)[0]
        }
        low, high = cycle_range(design)
        work = design.work_content
        first, last = max(1, math.floor(work / high)), min(design.task_count, math.ceil(1.5 * work / low) + 1)
        if design.people:  # slow people may all be needed, and there are no more
            last = min(design.task_count, len(design.present))
            first, last = max(1, min(first, last)), max(1, last)
        now = work / (design.cycle_time or high)
        self.counts = sorted(range(min(first, last), last + 1), key=lambda count: abs(count - now))[:MOST_STEPS]
        self._due = [(effort, shape, count) for effort in EFFORTS for count in self.counts for shape in self.frontiers]
        own = self.frontiers.get(shape_of(design))
        if own and design.balance and (stored := own.job.stored(design.balance.cycle_time)):
            own.record(stored)

    @property
    def finished(self) -> bool:
        return not self._due

    def run(self, budget: Budget, report: Callable[[Staffing], None] | None = None) -> Staffing:
        for frontier in self.frontiers.values():
            frontier.job.budget = budget
        reported = time.perf_counter()
        while self._due and not budget.spent():
            effort, shape, count = self._due[0]
            self.frontiers[shape].narrow(count, budget, effort)
            self.frontiers[shape].close()
            if not budget.spent():
                del self._due[0]
            if report and time.perf_counter() - reported > 0.3:
                report(self.curves())
                reported = time.perf_counter()
        return self.curves()

    def curves(self) -> Staffing:
        return {shape: self._curve(frontier) for shape, frontier in self.frontiers.items()}

    def _curve(self, frontier: Frontier) -> Curve:
        steps = []
        for count, found in sorted(frontier.found.items()):
            if frontier.best(count) is found and count >= min(self.counts):
                load, balance = found.evaluation.work + found.evaluation.walk, found.evaluation.balance
                share = load / (count * found.cycle_time)
                steps.append(
                    Step(
                        count,
                        found.cycle_time,
                        frontier.lower(count),
                        share,
                        replace(balance, cycle_time=found.cycle_time),
                        found.evaluation.work / (count * found.cycle_time),
                    )
                )
        return Curve(tuple(steps), {count: frontier.lower(count) for count in self.counts})


def staffing(
    design: Design, *, time_limit: float = 10.0, threads: int | None = None, seed: int = 0
) -> dict[str, tuple[Step, ...]]:
    """For "u" and "straight", the steps at which one operator fewer will do, from the fewest operators up."""
    budget = budget_for(time_limit, threads=threads, seed=seed)
    return {shape: curve.steps for shape, curve in StaffingStudy(checked(design), budget).run(budget).items()}
