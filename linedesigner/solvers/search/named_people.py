"""When the search for named people applies, and how it is started. Its kernels are loaded on first use."""

from linedesigner.rules.base.demands import Staffed
from linedesigner.rules.catalogue import demands_on
from linedesigner.solvers.control.budget import Budget
from linedesigner.solvers.control.incumbent import Incumbent
from linedesigner.solvers.control.strategy import Strategy
from linedesigner.solvers.kernels.loading import load_staffing_kernels
from linedesigner.solvers.problem.line import Problem


def has_only_people(problem: Problem) -> bool:
    """Whether the line's only rule is that its people, none of them pinned, differ in what they do and how fast."""
    design = problem.design
    if not design.present or problem.z or not problem.is_whole or len(design.lines) > 1:
        return False
    kinds = {type(demand) for _, demand in demands_on(design, problem.line)}
    return kinds == {Staffed} and not any(person.station for person in design.present)


def people_search(incumbent: Incumbent, budget: Budget) -> Strategy:
    """Only for a line that `has_only_people`."""
    budget.meter.paused += load_staffing_kernels()
    from linedesigner.solvers.kernels.staffing.strategies import fewest_with_people

    return fewest_with_people(incumbent, budget)
