"""The search for places: plan teams, find shapes in which they work, and fill the hall with them."""

import math
import random
from collections.abc import Callable, Sequence
from dataclasses import replace
from statistics import fmean

from linedesigner.analysis.evaluate import evaluate_valid
from linedesigner.analysis.people import staffed
from linedesigner.editing.edits import with_lines
from linedesigner.floor.track import Track
from linedesigner.model.design import Design
from linedesigner.solvers.arranging.filling import Filler, Filling
from linedesigner.solvers.arranging.gathering import with_shapes
from linedesigner.solvers.arranging.layout import Layout, are_alike
from linedesigner.solvers.arranging.site import Site
from linedesigner.solvers.arranging.teams import Plan, Team, best_disjoint, facing, joined, plan_teams
from linedesigner.solvers.control.budget import Budget
from linedesigner.solvers.problem.bounds import floor_bound
from linedesigner.solvers.question import Question
from linedesigner.solvers.result import Result
from linedesigner.solvers.search.job import Job
from linedesigner.solvers.solve import run

FITTING_ATTEMPTS = 150
ATTEMPTS, MOST_ATTEMPTS = 10, 120  # the more are made while some team does not stand together
GRACE_SECONDS = 5  # for the first attempt, so that even the shortest time limit gives places
FURTHER = (0.1, 0.6, 1.2)  # shares of the usual distance that the default method adds to the clearance in turn


def usual_distance(design: Design) -> float:
    """The distance between the middles of three neighbours' openings, roughly."""
    widths = [Track(line).arms.width + 2 * line.bench_depth for line in design.lines if line.tasks]
    return fmean(widths) * 0.4 + design.bench_clearance * 0.6


class PlaceSearch:
    """For lines whose widths are settled. `offer` is given each layout that is worth a look."""

    def __init__(self, site: Site, question: Question, seed: int, offer: Callable[[Layout], None]) -> None:
        self.site, self.design, self.question, self.offer = site, site.design, question, offer
        self.rng = random.Random(seed)
        self.fillers = [Filler(site, self.rng), Filler(replace(site, tight=True), self.rng)]
        self.fillings: list[Filling] = []
        self.failure: Result | None = None  # of the last floor that had no balance
        self._plan = Plan([], None, None)

    @property
    def left_over(self) -> list[str]:
        return min(filter(None, (filler.fewest_left for filler in self.fillers)), key=len, default=[])

    def fit(self, budget: Budget) -> bool:
        """Whether there are any places for the lines."""
        for attempt in range(FITTING_ATTEMPTS):
            own = budget if attempt else replace(budget, deadline=budget.deadline + GRACE_SECONDS)
            if found := self.fillers[attempt > 2].attempt([], own):
                self.fillings.append(found)
            if found or budget.spent():
                break
        return bool(self.fillings)

    def improve(self, budget: Budget, distance: float | None) -> None:
        """Offer the best few floors that are found."""
        teams = self._teams(budget.part(0.72), distance)
        self._fill(teams, budget.part(0.7))
        shown: list[Filling] = []
        for filling in sorted(self.fillings, key=lambda each: (each.rank[0], -len(each.teams), each.rank[1])):
            if len(shown) >= 3 or (shown and budget.spent()):
                break
            if not any(are_alike(filling.lines, other.lines) for other in shown):
                shown.append(filling)
                self._show(filling, budget.part(0.5))

    def _teams(self, budget: Budget, distance: float | None) -> list[Team]:
        """A named method plans once. The default starts from the thesis's plan, and then plans with the openings as
        near as they can be, and further apart for as long as its teams find no shape."""
        usual, is_named = usual_distance(self.design), self.question.method != "auto"
        busy = [line for line in self.design.lines if line.tasks]
        first = self.question if is_named or len(busy) < 2 else replace(self.question, method="sparling-floor")
        assumed = usual if distance is None else distance
        self._plan = plan_teams(self.design, first, budget.part(0.5), assumed, False)
        if self._plan.separate and self.fillings and not budget.spent():
            self._show(self.fillings[0], budget.part(0.1))
        found = self._shaped(self._plan.teams, budget.part(1 if is_named else 0.75))
        if not is_named and len(busy) > 1:
            found = self._better_teams(found, budget, usual)
        if self._plan.separate is None:
            return self._shaped([facing(*busy[k : k + 2]) for k in range(0, len(busy) - 1, 2)], budget)
        return best_disjoint(found)

    def _better_teams(self, found: list[Team], budget: Budget, usual: float) -> list[Team]:
        nearest = max(self.site.clearance, self.site.passage)
        for share in FURTHER:
            distance = nearest + share * usual / 2
            plan = plan_teams(self.design, self.question, budget.part(0.5), distance, True, self._plan.separate)
            if (plan.separate_count or math.inf) < (self._plan.separate_count or math.inf):
                self._plan, found = (
                    plan,
                    [team for team in (each.against(plan.separate) for each in found) if team.gain > 0],
                )
            elif plan.separate_count != self._plan.separate_count:
                continue
            if _gain(plan.teams) <= _gain(best_disjoint(found)):
                break
            found += self._shaped(_unknown(plan.teams, found), budget.part(0.7))
            if budget.spent() or _gain(best_disjoint(found)) >= _gain(plan.teams):
                break
            found += self._of_the_rest(best_disjoint(found), budget.part(0.25), nearest)
        return found

    def _of_the_rest(self, teams: Sequence[Team], budget: Budget, distance: float) -> list[Team]:
        """Teams of the remaining lines, with two lines to a station, since these find a shape most easily."""
        rest = [line for line in self.design.lines if line.tasks and all(line.id not in each.names for each in teams)]
        if len(rest) < 2:
            return []
        pairs = replace(with_lines(self.design, rest), lines_per_station=min(2, self.design.lines_per_station))
        plan = plan_teams(pairs, self.question, budget.part(0.6), distance, True, self._plan.separate)
        teams = [team.against(self._plan.separate) for team in plan.teams]
        return self._shaped([team for team in teams if team.gain > 0], budget)

    def _shaped(self, teams: Sequence[Team], budget: Budget) -> list[Team]:
        found = []
        for index, team in enumerate(sorted(teams, key=lambda each: len(each.names))):
            own = budget.part(min(1, 3 / (len(teams) - index + 1)))
            shaped = with_shapes(self.site, team, own, self.rng)
            if shaped is None and self.fillers[1].site.passage < self.site.passage:
                shaped = with_shapes(self.fillers[1].site, team, own, self.rng)
            found += [shaped] if shaped else []
        return found

    def _fill(self, teams: Sequence[Team], budget: Budget) -> None:
        complete = 0
        for attempt in range(MOST_ATTEMPTS):
            if budget.spent() or complete >= ATTEMPTS:
                return
            is_stuck = attempt > 2 and not complete
            most = max(len(each.teams) for each in self.fillings) + 1
            some = self.rng.sample(teams, min(most, len(teams))) if is_stuck and attempt % 2 else teams
            if found := self.fillers[is_stuck].attempt(some, budget):
                self.fillings.append(found)
                complete += len(found.teams) == len(teams)

    def _show(self, filling: Filling, budget: Budget) -> None:
        """Offer the floor with the planned balance, as far as that is legal there; or else with a new one."""
        design, separate = replace(self.design, lines=filling.lines, balance=None), self._plan.separate
        if separate:
            evaluation = evaluate_valid(design, staffed(design, joined(separate, filling.teams)))
            if not evaluation.legal:
                evaluation, kept = evaluate_valid(design, staffed(design, joined(separate, []))), list[Team]()
                for team in filling.teams:
                    if (trial := evaluate_valid(design, staffed(design, joined(separate, [*kept, team])))).legal:
                        evaluation, kept = trial, [*kept, team]
            if evaluation.legal:
                result = Job(design, budget, self.question).result(evaluation, floor_bound(design, separate.cycle_time))
                self.offer(Layout(replace(result, separate_count=self._plan.separate_count)))
                return
        if (result := run(design, self.question, budget)).evaluation:
            self.offer(Layout(result))
        else:
            self.failure = result


def _unknown(teams: Sequence[Team], known: Sequence[Team]) -> list[Team]:
    """Without those whose lines are already known to gain as much."""
    return [t for t in teams if not any({*each.names} <= {*t.names} and each.gain >= t.gain for each in known)]


def _gain(teams: Sequence[Team]) -> int:
    return sum(team.gain for team in teams)
