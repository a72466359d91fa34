"""The searches that take turns on one problem. Each is a generator that does one slice of work at a time."""

from functools import cached_property
from itertools import cycle

import numpy as np

from linedesigner.solvers.control.budget import Budget
from linedesigner.solvers.control.incumbent import Incumbent
from linedesigner.solvers.control.strategy import Strategy
from linedesigner.solvers.kernels.branching.beam import Beam, beam_bytes
from linedesigner.solvers.kernels.branching.best_first import BestFirst
from linedesigner.solvers.kernels.branching.bin_packing import on_grid
from linedesigner.solvers.kernels.branching.instance import Instance, Packer
from linedesigner.solvers.kernels.branching.learning import SPARE_WEIGHTINGS, Learner, refute
from linedesigner.solvers.kernels.branching.status import EXHAUSTED, FOUND, WORKING
from linedesigner.solvers.kernels.rules import MOST_STRETCHES
from linedesigner.solvers.problem.bounds import bins_needed
from linedesigner.solvers.problem.demands import Floats
from linedesigner.solvers.problem.network import BACK, FRONT
from linedesigner.solvers.problem.scaling import Sizes

SLICE = 150_000  # steps: a few milliseconds
TIGHT = 0.997  # the efficiency from which thrifty beams pay


def strategies(incumbent: Incumbent, budget: Budget) -> list[Strategy]:
    """Threads beyond the exact searches and one beam get beams of their own."""
    problem = incumbent.problem
    exact = [problem.sides] if len(problem.sides) == 2 else [(FRONT,), (BACK,)]
    beams = max(1, budget.threads - len(exact))
    searches = Searches(incumbent, Packer(problem, incumbent.cycle_time), budget)
    return [
        *(searches.beams(budget.seed + 1000 * number, budget.memory // (5 * beams)) for number in range(beams)),
        *(searches.best_first(sides, budget.memory * 4 // (5 * len(exact))) for sides in exact),
        searches.relaxation(),
    ]


class Searches:
    """What the strategies of one problem have in common."""

    def __init__(self, incumbent: Incumbent, packer: Packer, budget: Budget) -> None:
        self.incumbent, self.packer, self.budget = incumbent, packer, budget
        self.share = packer.sizes.size / packer.sizes.capacity
        self.weight = np.stack(incumbent.problem.positional_weights)

    def _guide(self, bonus: float) -> Floats:
        """Large tasks count for a little more than their size, which saves small ones to fill later stations."""
        return self.share * (1 + bonus * self.share)

    def _advance(self, search: Beam | BestFirst, instance: Instance, target: int) -> int:
        status = search.advance(target, SLICE)
        self.budget.meter.nodes += int(search.scratch.meter[0]["nodes"])
        search.scratch.meter["nodes"] = 0
        if status == FOUND:
            self.incumbent.offer(self.packer.plan(instance, search.path()))
        return status

    def best_first(self, sides: tuple[int, ...], memory: int) -> Strategy:
        instance = self.packer.pack(sides, self.weight, self._guide(0.05), SPARE_WEIGHTINGS)
        search = BestFirst(instance, memory)
        learner = Learner(self.grid, instance, search.scratch)
        while True:
            target = self.incumbent.target
            status = self._advance(search, instance, target)
            is_too_long = instance.rules.peak and len(sides) == 2 and min(2 * target, len(self.share)) > MOST_STRETCHES
            if status == EXHAUSTED and not (is_too_long or search.scratch.meter[0]["doubt"]):
                self.incumbent.prove(target + 1)
            if status not in (WORKING, FOUND):
                return
            yield
            yield from learner.turn()

    def relaxation(self) -> Strategy:
        """Bound the stations by the bin-packing relaxation. It waits a little, as most problems are settled sooner."""
        yield from [None] * 3
        found = yield from refute(self.grid, np.arange(len(self.share)), self.incumbent.lower)
        if found:
            self.incumbent.prove(bins_needed(found))

    @cached_property
    def grid(self) -> Sizes:
        return on_grid(self.packer.sure)

    def beams(self, seed: int, memory: int) -> Strategy:
        """Ever wider beams, each with its own order of tasks and its own guide; and thrifty ones between them."""
        random, problem = np.random.default_rng(seed), self.incumbent.problem
        directions = list(dict.fromkeys([problem.sides, (FRONT,), (BACK,)]))
        own_directions = cycle(directions[:1] if len(problem.sides) == 2 else directions)
        width = 1
        while True:
            for sides in directions:
                instance = self._shuffled(sides, self._guide(random.choice([0.02, 0.1, 0.3])), random)
                yield from self._sweep(instance, width, effort=2000)
            for _ in range(width // 27):
                if self._is_tight():
                    thrifty = self._shuffled(next(own_directions), self._thrifty_guide(random), random)
                    yield from self._sweep(thrifty, width=8, effort=40_000)
            if beam_bytes(instance, self.incumbent.target, 3 * width) <= memory:
                width *= 3

    def _is_tight(self) -> bool:
        return not self.incumbent.problem.is_general and self.share.sum() > TIGHT * self.incumbent.target

    def _thrifty_guide(self, random: np.random.Generator) -> Floats:
        """A guide that saves small tasks, which are scarce where every station must be filled almost exactly."""
        is_small = (self.share > 0) & (self.share <= np.quantile(self.share, random.uniform(0.25, 0.5)))
        return self.share - is_small * random.uniform(0.01, 0.03, len(self.share))

    def _shuffled(self, sides: tuple[int, ...], guide: Floats, random: np.random.Generator) -> Instance:
        return self.packer.pack(sides, self.share * random.uniform(0.8, 1.2, self.weight.shape), guide)

    def _sweep(self, instance: Instance, width: int, effort: int) -> Strategy:
        beam = Beam(instance, self.incumbent.target, width, effort)
        while self._advance(beam, instance, self.incumbent.target) == WORKING:
            yield
        yield
