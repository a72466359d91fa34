"""The beam search for named people, as a strategy."""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import product

import numpy as np

from linedesigner.solvers.control.budget import Budget
from linedesigner.solvers.control.faults import fault_of
from linedesigner.solvers.control.incumbent import Incumbent
from linedesigner.solvers.control.strategy import Strategy
from linedesigner.solvers.kernels.staffing.beam import Beam
from linedesigner.solvers.kernels.staffing.crew import crew_for
from linedesigner.solvers.problem.network import BACK, FRONT, Network
from linedesigner.solvers.problem.plan import Load, Plan, limit_of

SLICE = 1_500_000  # steps: a few hundredths of a second
PIECE = 50_000
PADDINGS = (0.03, 0.3)  # neither suits every line, so they take turns as the width doubles
U_LINE_WIDTH = 300  # a U-line only gets a start from here


@cache
def warm_up() -> None:
    Beam(crew_for(Network(("1",), ([[]], [[]])), np.ones((1, 1)), FRONT), 1, 1).advance(1)


def fewest_with_people(incumbent: Incumbent, budget: Budget, widths: Sequence[int]) -> Strategy:
    """For a line whose only rule is its people. It gives a U-line balances without crossovers, and proves nothing."""
    done = 0
    for steps in _beams(incumbent, widths):
        budget.meter.nodes += steps // 100
        done += steps
        if done >= SLICE:
            done = 0
            yield


def _beams(incumbent: Incumbent, widths: Sequence[int]) -> Iterator[int]:
    """Run beams of each width from both ends, yielding the steps that each piece of work took."""
    problem = incumbent.problem
    times = (problem.cost + problem.pace * problem.length)[:, None] + problem.staff.delay
    shares = times / limit_of(incumbent.cycle_time)
    is_exact = problem.line.shape != "u" and not problem.pace
    for width, side in product((each for each in widths if is_exact or each <= U_LINE_WIDTH), (FRONT, BACK)):
        crew = crew_for(problem.network, shares, side, PADDINGS[width.bit_length() % 2])
        while not incumbent.settled:
            target = incumbent.target
            beam = Beam(crew, target, width)
            while not beam.is_over and incumbent.target == target:
                yield beam.advance(PIECE)
            if beam.loads:
                plan = _plan(beam.loads, side, len(problem))
                if is_exact or not fault_of(problem, plan, incumbent.cycle_time):
                    incumbent.offer(plan)
            elif beam.is_over and beam.is_complete:
                if is_exact:
                    incumbent.prove(target + 1, is_sure=True)
                return
            if incumbent.target == target:
                break


def _plan(loads: list[list[int]], side: int, count: int) -> Plan:
    if side == BACK:
        loads = [[count - 1 - task for task in reversed(load)] for load in reversed(loads)]
    return tuple(Load(tuple(load)) for load in loads)
