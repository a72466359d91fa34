"""The methods that can be chosen, and what each can honour."""

from collections.abc import Callable
from dataclasses import dataclass
from importlib import import_module

from linedesigner.model.errors import DesignError
from linedesigner.model.units import listed
from linedesigner.solvers.control.budget import Budget
from linedesigner.solvers.control.incumbent import Incumbent
from linedesigner.solvers.problem.line import Problem
from linedesigner.solvers.search.portfolio import Strategy

U_SHAPE = "a U shape"
BY_FILLING = frozenset({U_SHAPE, "walking on a U", "variable times", "tasks kept apart"})


@dataclass(frozen=True)
class Method:
    """`code` names a function in `classic`, which is imported only when it runs. With none, the compiled search
    balances each line. With no `honours`, it honours everything."""

    title: str
    code: str = ""
    honours: frozenset[str] | None = None

    def strategy(self, incumbent: Incumbent, budget: Budget) -> Strategy:
        module, name = self.code.split(".")
        run: Callable[[Incumbent, Budget], Strategy] = getattr(import_module(f"{__package__}.classic.{module}"), name)
        return run(incumbent, budget)

    def refusal(self, problems: list[Problem]) -> str:
        needed = dict.fromkeys(name for each in problems for name in [U_SHAPE] * (len(each.sides) > 1) + each.features)
        needed |= dict.fromkeys(["parallel operators"] * problems[0].design.parallel_operators)
        missing = [name for name in needed if self.honours is not None and name not in self.honours]
        return f"cannot honour {listed(missing)}" if missing else ""


METHODS = {
    "auto": Method("Automatic"),
    "largest-time": Method("Largest task time", "priority.largest_time", BY_FILLING),
    "positional-weight": Method("Ranked positional weight", "priority.positional_weight", BY_FILLING),
    "hoffmann": Method("Hoffmann", "hoffmann.hoffmann", BY_FILLING),
    "comsoal": Method("COMSOAL", "priority.comsoal", BY_FILLING),
    "reaching-dp": Method("Reaching dynamic programme", "reaching.reaching", frozenset({U_SHAPE})),
    "breadth-first": Method("Breadth-first branch and bound", "branching.breadth_first", frozenset({U_SHAPE})),
    "depth-first": Method("Depth-first branch and bound", "branching.depth_first", frozenset({U_SHAPE})),
    "implicit-enumeration": Method("Implicit enumeration", "enumeration.implicit_enumeration", frozenset()),
    "zero-one": Method("Reduced 0-1 model (CP-SAT)", "zero_one.zero_one", frozenset({U_SHAPE})),
    "ozguven": Method("Özgüven and Unutulmaz (CP-SAT)", "ozguven.at_cycle_time", frozenset({U_SHAPE})),
    "preference-order": Method(
        "Preference-order dynamic programme", "preference.preference_order", frozenset({U_SHAPE, "variable times"})
    ),
    "sparling-smoothing": Method("Sparling's exchanges for mixed models"),
    "sparling-floor": Method("Sparling's procedure for several lines"),
}


def method_named(name: str, problems: list[Problem]) -> Method:
    if name not in METHODS:
        raise DesignError(f"the method is {name!r}, but must be one of {', '.join(METHODS)}")
    if refusal := METHODS[name].refusal(problems):
        raise DesignError(f"the method {name} {refusal}; use auto")
    return METHODS[name]
