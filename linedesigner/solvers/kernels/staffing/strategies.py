"""The beam search for named people, as a strategy."""

from collections.abc import Generator
from functools import cache

import numpy as np

from linedesigner.solvers.control.budget import Budget
from linedesigner.solvers.control.faults import fault_of
from linedesigner.solvers.control.incumbent import Incumbent
from linedesigner.solvers.control.strategy import Strategy
from linedesigner.solvers.kernels.staffing.beam import Beam
from linedesigner.solvers.kernels.staffing.crew import crew_for
from linedesigner.solvers.problem.line import Problem
from linedesigner.solvers.problem.network import BACK, FRONT, Network
from linedesigner.solvers.problem.plan import Load, Plan, limit_of

SLICE = 1_500_000  # steps: a few hundredths of a second
PIECE = 50_000
FIRST_WIDTH, WIDENING = 8, 3
U_LINE_WIDTH = 300  # a U-line only gets a start from here


@cache
def warm_up() -> None:
    Beam(crew_for(Network(("1",), ([[]], [[]])), np.ones((1, 1)), FRONT), 1, 1).advance(1)


def fewest_with_people(incumbent: Incumbent, budget: Budget) -> Strategy:
    """For a line whose only rule is its people. It gives a U-line balances without crossovers, and proves nothing."""
    done = 0
    for steps in _widening_beams(incumbent, budget):
        budget.meter.nodes += steps // 100
        done += steps
        if done >= SLICE:
            done = 0
            yield


def _widening_beams(incumbent: Incumbent, budget: Budget) -> Generator[int, None, None]:
    """Run beams from both ends in turn, yielding the steps that each piece of work took."""
    problem, width = incumbent.problem, FIRST_WIDTH
    times = (problem.cost + problem.pace * problem.length)[:, None] + problem.staff.delay
    crews = {side: crew_for(problem.network, times / limit_of(incumbent.cycle_time), side) for side in (FRONT, BACK)}
    is_exact = problem.line.shape != "u" and not problem.pace
    widest = _widest(problem, budget.memory // 2) if is_exact else U_LINE_WIDTH
    while width <= widest:
        for side, crew in crews.items():
            if incumbent.settled:
                return
            target = incumbent.target
            beam = Beam(crew, target, width)
            while not beam.is_over and incumbent.target == target:
                before = beam.steps
                beam.advance(PIECE)
                yield beam.steps - before
            if beam.loads:
                plan = _plan(beam.loads, side, len(problem))
                if not is_exact and fault_of(problem, plan, incumbent.cycle_time):
                    return
                if not incumbent.offer(plan) and incumbent.target == target:
                    return
                width = max(FIRST_WIDTH, width // WIDENING)
            elif beam.is_over and beam.is_complete:
                if is_exact:
                    incumbent.prove(target + 1, is_sure=True)
                return
        width *= WIDENING


def _widest(problem: Problem, memory: int) -> int:
    people = len(problem.staff.ids)
    state = 16 + (len(problem) + people) // 8
    return max(FIRST_WIDTH, memory // (state * (min(people, len(problem)) + 6)))


def _plan(loads: list[list[int]], side: int, count: int) -> Plan:
    if side == BACK:
        loads = [[count - 1 - task for task in reversed(load)] for load in reversed(loads)]
    return tuple(Load(tuple(load)) for load in loads)
