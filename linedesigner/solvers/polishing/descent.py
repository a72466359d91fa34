"""Improve one line's balance by moves and swaps of tasks and people, which at first may go uphill."""

import math
from collections.abc import Callable
from random import Random

from linedesigner.analysis.evaluate import evaluate_valid
from linedesigner.analysis.figures import Evaluation
from linedesigner.model.design import Design
from linedesigner.model.resources import EQUIPMENT_COST
from linedesigner.solvers.control.budget import Budget
from linedesigner.solvers.polishing.draft import Draft, Drafter
from linedesigner.solvers.polishing.scores import comfort, score_for, sums_of
from linedesigner.solvers.problem.line import Problem
from linedesigner.solvers.question import evened_limit

Rank = tuple[float, float]  # the goal's measure, and then comfort to settle ties
HEATS = (0.02, 0.1, 1.0)  # at the start of each round in turn, as a share of the mean step uphill
COOLING = 0.005  # what is left of that at its end
WEIGHTS = (3.0, 1000.0)  # of overload: it grows while the draft is overloaded, and falls while it is not
LEAST_STEPS, STEPS_PER_TASK = 600, 150


class Descent:
    """`measure` is the goal as the evaluator has it. Until the evaluator rejects a draft that passed the quick
    checks, it sees only the best of each round; from then on it sees every step."""

    def __init__(
        self, design: Design, start: Evaluation, problem: Problem, goal: str, measure: Callable[[Evaluation], float]
    ) -> None:
        self.design, self.best, self.measure, limit = design, start, measure, evened_limit(goal)
        self.drafter = Drafter(problem, start.balance, limit)
        self._score = None if self.drafter.problem.extra else score_for(design, goal, start.cycle_time)
        stations = zip(sums_of(design, start, limit), start.balance.stations, strict=True)
        self._outside = [sums for sums, each in stations if each.lines != {problem.line.id}]
        self._gathers, self._is_careful = goal == EQUIPMENT_COST, False
        self._judged: dict[object, Rank | None] = {}

    def run(self, budget: Budget, patience: int) -> Evaluation:
        """The best legal balance found before `patience` rounds in a row bring nothing, or the budget ends."""
        draft, random, idle, rounds = self.drafter.first(), Random(budget.seed), 0, 0
        while draft and idle < patience and not budget.spent():
            found = self._round(draft, HEATS[rounds % len(HEATS)], random, budget)
            rounds, idle = rounds + 1, idle + 1
            if found is draft:
                continue
            evaluation = self._evaluated(found)
            if not evaluation.legal:
                self._is_careful, idle, rounds = True, idle * self._is_careful, 0
            elif (rank := self._rank_of(evaluation)) < (old := self._rank_of(self.best)):
                draft, self.best, idle = found, evaluation, idle * (rank[0] > 0.99 * old[0] - 1e-9)
        return self.best

    def _round(self, start: Draft, heat: float, random: Random, budget: Budget) -> Draft:
        steps, seconds = LEAST_STEPS + STEPS_PER_TASK * len(start.slots), budget.seconds_left
        if (best_rank := self._rank(start)) is None:
            return start
        best, current, height, overload = start, start, self._height(start, best_rank), 0.0
        rise, weight = 0.0, WEIGHTS[0]  # the mean step uphill, and what overload weighs against it
        for step in range(steps):
            if (draft := self.drafter.neighbour(current, random)) is None:
                continue
            if budget.spent():
                break
            over = sum(each.overload for each in draft.sums)
            if (over and (self._is_careful or self._score is None)) or (rank := self._rank(draft)) is None:
                continue
            if (climb := self._height(draft, rank) - height) > 1e-12:
                rise += (climb - rise) * (0.05 if rise else 1)
            hurry = 1 - budget.seconds_left / seconds if 0 < seconds < math.inf else 0.0
            progress = max(step / steps, hurry)
            allowed = heat * COOLING**progress * random.expovariate(1)
            least = WEIGHTS[0] + WEIGHTS[1] * progress**8  # so that the round ends within the cycle time
            weight = max(least, min(weight * (1.02 if overload else 0.98), WEIGHTS[1]))
            if climb / (rise or 1e-6) + weight * (over - overload) > allowed + 1e-9:
                continue
            if self._is_careful and self._judge(draft) is None:
                continue
            current, height, overload = draft, height + climb, over
            if not over and rank < best_rank:
                best, best_rank = draft, rank
        return best

    def _height(self, draft: Draft, rank: Rank) -> float:
        """What the search walks on. The cost of equipment alone is flat, until a kind's last task leaves a station."""
        return rank[0] + (sum(each.scatter for each in draft.sums) / 2 if self._gathers else 0)

    def _rank(self, draft: Draft) -> Rank | None:
        if self._score is None:
            return self._judge(draft)
        stations = draft.sums + self._outside
        return round(self._score(stations), 10), round(comfort(stations), 8)

    def _rank_of(self, evaluation: Evaluation) -> Rank:
        return round(self.measure(evaluation), 10), round(evaluation.smoothness + evaluation.walk, 8)

    def _judge(self, draft: Draft) -> Rank | None:
        """The evaluator's rank; None if the draft is not legal."""
        if (key := (*draft.slots, *draft.crews)) not in self._judged:
            evaluation = self._evaluated(draft)
            self._judged[key] = self._rank_of(evaluation) if evaluation.legal else None
        return self._judged[key]

    def _evaluated(self, draft: Draft) -> Evaluation:
        return evaluate_valid(self.design, self.drafter.balance_of(draft))
