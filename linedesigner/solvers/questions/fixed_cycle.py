"""The search for few stations at one cycle time, which every question is answered with."""

import math
from collections.abc import Callable
from typing import Protocol

from linedesigner.analysis.figures import Evaluation
from linedesigner.rules.catalogue import terms_of
from linedesigner.solvers.control.budget import Budget
from linedesigner.solvers.search.job import Job
from linedesigner.solvers.search.separate_lines import SeparateLines
from linedesigner.solvers.sharing.floor_search import FloorSearch
from linedesigner.solvers.teams.floor import team_trial


class Trial(Protocol):
    """`count` is that of the best balance found, and `finished` says that running on would change nothing."""

    changed: Callable[[], None]

    @property
    def count(self) -> int | None: ...

    @property
    def lower(self) -> int: ...

    @property
    def finished(self) -> bool: ...

    @property
    def separate_count(self) -> int | None: ...

    def evaluation(self) -> Evaluation: ...

    def run(self, budget: Budget, slices: float = math.inf) -> None: ...

    def close(self) -> None: ...


def trial_for(job: Job, cycle_time: float, goal: int | None = None, start: Evaluation | None = None) -> Trial:
    if job.has_teams:
        return team_trial(job, cycle_time, goal, start)
    shares = len(job.problems) > 1 and terms_of(job.design).most_lines > 1 and not job.method.code
    return (FloorSearch if shares else SeparateLines)(job, cycle_time, goal, start)
