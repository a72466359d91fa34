"""Few moves by local search, from the running balance or from the best plan so far. It proves nothing."""

import math
import random

import numpy as np

from linedesigner.solvers.control.budget import Budget
from linedesigner.solvers.kernels.repairing.draft import Setting, draft_of, plan_of, setting_for
from linedesigner.solvers.kernels.repairing.rounds import Heat, anneal
from linedesigner.solvers.problem.plan import Plan, numbering
from linedesigner.solvers.rebalancing.incumbent import MovesIncumbent
from linedesigner.solvers.rebalancing.running import as_it_runs

PRICE = 0.03  # in cycles of overload, of moving a task of the mean cost
STEPS_PER_TASK = 100  # in a first round over the whole line
LOCAL_STEPS = 6000
KICKS_PER_MOVE = 2  # for each moved task, between two rounds over the whole line


def repair(incumbent: MovesIncumbent, budget: Budget, patience: int) -> None:
    """Until `patience` rounds in a row have found nothing better. While no plan is known, rounds grow longer."""
    search, idle = MoveSearch(incumbent, budget), 0
    while idle < patience and not (budget.spent() or incumbent.settled):
        before = incumbent.cost
        start = search.afresh(effort=2 ** min(5, idle) if incumbent.plan is None else search.rng.choice([1, 1, 3]))
        if start and incumbent.plan and (incumbent.cost_of(start) > 1.25 * incumbent.cost or idle % 2):
            start = incumbent.plan
        if (start := start or incumbent.plan) and not incumbent.settled:
            search.nearby(start)
        idle = 0 if incumbent.cost < before else idle + 1


class MoveSearch:
    def __init__(self, incumbent: MovesIncumbent, budget: Budget) -> None:
        self.incumbent, self.budget = incumbent, budget
        self.rng = random.Random(f"{budget.seed} {incumbent.cost}")
        self.unit = PRICE * max(1, sum(map(bool, incumbent.price))) / max(1, sum(incumbent.price))
        self._setting = setting_for(incumbent.problem, incumbent.cycle_time)._replace(
            is_numbered=True, price=np.array(incumbent.price, float) * self.unit
        )

    def setting(self, start: Plan) -> Setting:
        """With each task and person at home in the station of `start` that takes its old one's place."""
        numbers = {level: number for number, level in enumerate(numbering(start), 1)}
        home, resources = [numbers.get(k, 0) for k in self.incumbent.levels(start)], self._setting.resources
        people, becomes = resources.people.copy(), dict(zip(self.incumbent.home, home, strict=True))
        people["home"][:-1] = [becomes.get(old, 0) for old in self.incumbent.people_homes]
        return self._setting._replace(home=np.array(home), resources=resources._replace(people=people))

    def afresh(self, effort: int) -> Plan | None:
        """A round over the whole line from the running balance, in which overloads grow ever dearer."""
        start, rng = as_it_runs(self.incumbent, self.rng), self.rng
        setting = self.setting(start)
        draft = draft_of(setting, start, rng.getrandbits(62))
        heat = Heat(
            PRICE * rng.uniform(0.1, 0.25),
            PRICE / 15,
            spread=rng.choice([0, 0.1]),
            escalation=0.05,
            penalty=10 ** rng.uniform(-0.4, 0.3),
            hardening=30,
        )
        for _ in anneal(setting, draft, heat, effort * STEPS_PER_TASK * (len(draft.segment) + 20), self._enough):
            if self.budget.spent():
                break
        return self._offer(plan_of(draft.best, len(start))) if draft.now[0]["best_cost"] < math.inf else None

    def nearby(self, start: Plan) -> None:
        """Undo the moves in a few stations at a time and repair them again. What is no worse is kept."""
        setting, rng = self.setting(start), self.rng
        draft = draft_of(setting, start, rng.getrandbits(62))
        now, stations = draft.now[0], len(start)
        for _ in anneal(setting, draft, Heat(1e-9, 1e-9, penalty=1e6), 1, self._enough):
            pass
        kinds, idle = draft.levels["back_only"].copy(), 0
        while len(moved := np.flatnonzero(draft.scores["cost"] > 0)) and idle < KICKS_PER_MOVE * len(moved) + 4:
            if self.budget.spent() or now["best_cost"] <= self._enough:
                break
            cost, kept, scores = float(now["best_cost"]), draft.segment.copy(), draft.scores.copy()
            seated = draft.seats["person"].copy()
            centre, reach = int(rng.choice(moved)), rng.randint(1, 4)
            now["first_level"], now["last_level"] = max(0, centre - reach), min(stations - 1, centre + reach)
            heat = Heat(PRICE * rng.uniform(0.1, 0.3), PRICE / 15, 0, 0.1, 10 ** rng.uniform(-1.2, 0), hardening=200)
            for _ in anneal(setting, draft, heat, LOCAL_STEPS * rng.choice([1, 1, 3]), self._enough):
                pass
            idle = 0 if now["best_cost"] < cost - 1e-9 else idle + 1
            if not (now["faulty"] or now["shortage"]) and now["cost"] <= now["best_cost"] + 1e-9:
                kinds = draft.levels["back_only"].copy()
            elif idle:
                draft.segment[:], draft.scores[:], draft.levels["back_only"] = kept, scores, kinds
                draft.seats["person"] = seated
            else:
                kinds = np.array([not load.front for load in plan_of(draft.best, stations)], np.int64)
                draft.segment[:], draft.levels["back_only"], draft.seats["person"] = (
                    draft.best,
                    kinds,
                    draft.seats["best"],
                )
        self._offer(plan_of(draft.best, stations))

    @property
    def _enough(self) -> float:
        return self.incumbent.lower * self.unit + 1e-9

    def _offer(self, plan: Plan) -> Plan | None:
        """Returns the plan if it is legal."""
        incumbent = self.incumbent
        if len(plan) != incumbent.stations:
            return None
        if incumbent.cost_of(plan) < incumbent.cost and not incumbent.problem.admits(plan, incumbent.cycle_time):
            return None
        incumbent.offer(plan)
        return plan
