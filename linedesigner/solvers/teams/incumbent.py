"""The best balance and the bounds so far in the search of a line with workplaces."""

import threading
from collections.abc import Callable, Iterator

from linedesigner.analysis.evaluate import evaluate_valid
from linedesigner.analysis.figures import Evaluation
from linedesigner.analysis.people import staffed
from linedesigner.model.balance import Balance
from linedesigner.positions import rescheduled
from linedesigner.solvers.search.separate_lines import IMPOSSIBLE
from linedesigner.solvers.teams.bounds import heads, operator_bound, position_bound
from linedesigner.solvers.teams.causes import is_hopeless
from linedesigner.solvers.teams.line import TeamLine, TeamPlan


class TeamIncumbent:
    """The fewest operators, and then the fewest positions. Safe to update from several threads.

    With a `goal`, any balance with at most that many operators ends the search, and none with more is of interest.
    Balances with fewer than `least` operators do not count. `lower` bounds the operators, and `lower_positions` the
    positions of balances that have no more operators than the best.
    """

    def __init__(self, line: TeamLine, cycle_time: float, goal: int | None = None, least: int = 1) -> None:
        self.line, self.cycle_time, self.goal, self.least = line, cycle_time, goal, least
        self.most = min(line.most_operators, goal or IMPOSSIBLE)
        self.best: Evaluation | None = None
        self.count: int | None = None
        self.positions: int | None = None
        self.changed: Callable[[], None] = lambda: None
        self._lock = threading.RLock()
        self.lower, self.lower_positions = IMPOSSIBLE, 0
        if not is_hopeless(line, cycle_time):
            self.lower, self.lower_positions = 0, position_bound(line, cycle_time)
            is_late = (heads(line, cycle_time) > line.problem.demands.last).any()
            is_long = self.lower_positions > line.most_positions
            self.prove(IMPOSSIBLE if is_late or is_long else max(least, operator_bound(line, cycle_time)))

    @property
    def target(self) -> int:
        """The most operators that a balance may have to improve on their number."""
        return self.most if self.count is None else self.count - 1

    @property
    def settled(self) -> bool:
        if self.positions is None:
            return self.lower > self.most
        return self.goal is not None or (self.lower > self.target and self.positions <= self.lower_positions)

    def wants(self, operators: int, positions: int) -> bool:
        """Whether a balance of this size would be an improvement."""
        best = self.count or self.most, self.positions or IMPOSSIBLE
        return self.least <= operators and positions <= self.line.most_positions and (operators, positions) < best

    def offer(self, plan: TeamPlan | None) -> bool:
        """Keep a plan if it is an improvement, and the evaluator finds it legal. Returns whether it was kept."""
        if plan is None or not self.wants(len(plan.seats), int(max(plan.position))):
            return False
        return any(map(self.offer_balance, self._balances(plan)))

    def offer_balance(self, balance: Balance) -> bool:
        """`offer` for a balance of this line alone, with its starts and its people."""
        size = len(balance.stations), max(each.position or 0 for each in balance.stations)
        if not (evaluation := evaluate_valid(self.line.alone, balance)).legal:
            return False
        with self._lock:
            if not self.wants(*size):
                return False
            self.best, (self.count, self.positions) = evaluation, size
        self.changed()
        return True

    def _balances(self, plan: TeamPlan) -> Iterator[Balance]:
        design, balance = self.line.alone, self.line.balance(plan, self.cycle_time)
        yield rescheduled(design, balance if plan.people else staffed(design, balance))
        if plan.track:
            yield self.line.balance(plan, self.cycle_time, keeps_starts=True)

    def prove(self, lower: int) -> None:
        """Note that no balance has fewer operators."""
        with self._lock:
            if lower <= self.lower:
                return
            self.lower = min(lower, self.count or lower) if lower <= self.line.most_operators else IMPOSSIBLE
        self.changed()

    def prove_positions(self, lower: int) -> None:
        """Note that no balance with at most `count` operators has fewer positions."""
        with self._lock:
            self.lower_positions = max(self.lower_positions, lower)
