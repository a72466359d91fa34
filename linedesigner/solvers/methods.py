"""The methods that can be chosen, and what each can honour."""

from collections.abc import Callable
from dataclasses import dataclass
from importlib import import_module

from linedesigner.floor.track import Track
from linedesigner.model.balance import TaskRef
from linedesigner.model.design import Design, Line
from linedesigner.model.errors import DesignError
from linedesigner.model.units import listed
from linedesigner.rules.base.demands import Demand, LeastCycle, Separate
from linedesigner.rules.catalogue import RULES, demands_on
from linedesigner.solvers.control.budget import Budget
from linedesigner.solvers.control.incumbent import Incumbent
from linedesigner.solvers.control.strategy import Strategy
from linedesigner.solvers.problem.u_geometry import has_legs

U_SHAPE, WALKING, VARIATION = "a U shape", "walking on a U", "variable times"
DETOURS = "walking round an obstacle"
BY_FILLING: frozenset[str | type[Demand]] = frozenset({U_SHAPE, WALKING, DETOURS, VARIATION, Separate})
BY_ALL = (LeastCycle,)  # the demands that are settled before any method runs


@dataclass(frozen=True)
class Method:
    """`code` names a function in `classic`, which is imported only when it runs. With none, the compiled search
    balances each line. `honours` holds features of a line and kinds of demand; with none, it honours everything."""

    title: str
    code: str = ""
    honours: frozenset[str | type[Demand]] | None = None

    def strategy(self, incumbent: Incumbent, budget: Budget) -> Strategy:
        module, name = self.code.split(".")
        run: Callable[[Incumbent, Budget], Strategy] = getattr(import_module(f"{__package__}.classic.{module}"), name)
        return run(incumbent, budget)

    def refusal(self, design: Design) -> str:
        """What in the design this method cannot honour, in words; empty if there is nothing."""
        if self.honours is None:
            return ""
        lines, honoured = [line for line in design.lines if line.tasks], {*self.honours, *BY_ALL}
        missing = [name for line in lines for name in _features(design, line) if name not in honoured]
        refused = {rule for line in lines for rule, demand in demands_on(design, line) if type(demand) not in honoured}
        missing += [rule.title for rule in RULES if rule in refused]
        return f"cannot honour {listed(dict.fromkeys(missing))}" if missing else ""


def _features(design: Design, line: Line) -> list[str]:
    """What makes a line more than the textbook's straight one, other than rules."""
    is_u, varies = line.shape == "u", design.z and any(design.sd(TaskRef(line.id, task.id)) for task in line.tasks)
    present = {U_SHAPE: is_u, WALKING: is_u and design.walk_time, VARIATION: varies}
    present[DETOURS] = not is_u and has_legs(design, Track(line))
    return [name for name, is_there in present.items() if is_there]


METHODS = {
    "auto": Method("Automatic"),
    "largest-time": Method("Largest task time", "priority.largest_time", BY_FILLING),
    "positional-weight": Method("Ranked positional weight", "priority.positional_weight", BY_FILLING),
    "hoffmann": Method("Hoffmann", "hoffmann.hoffmann", BY_FILLING),
    "comsoal": Method("COMSOAL", "priority.comsoal", BY_FILLING),
    "reaching-dp": Method("Reaching dynamic programme", "reaching.reaching", frozenset({U_SHAPE})),
    "breadth-first": Method("Breadth-first branch and bound", "branching.breadth_first", frozenset({U_SHAPE})),
    "depth-first": Method("Depth-first branch and bound", "branching.depth_first", frozenset({U_SHAPE})),
    "sparling-travel": Method("Branch and bound with travel", "travel.with_travel", BY_FILLING),
    "implicit-enumeration": Method("Implicit enumeration", "enumeration.implicit_enumeration", frozenset()),
    "zero-one": Method("Reduced 0-1 model (CP-SAT)", "zero_one.zero_one", frozenset({U_SHAPE})),
    "ozguven": Method("Özgüven and Unutulmaz (CP-SAT)", "ozguven.at_cycle_time", frozenset({U_SHAPE})),
    "preference-order": Method(
        "Preference-order dynamic programme", "preference.preference_order", frozenset({U_SHAPE, VARIATION})
    ),
    "roy-khan": Method("Roy and Khan's trial cycle times", "trial_cycles.fewest", BY_FILLING),
    "sparling-smoothing": Method("Sparling's exchanges for mixed models"),
    "sparling-floor": Method("Sparling's procedure for several lines"),
}


def method_named(name: str, design: Design) -> Method:
    if name not in METHODS:
        raise DesignError(f"the method is {name!r}, but must be one of {', '.join(METHODS)}")
    if refusal := METHODS[name].refusal(design):
        raise DesignError(f"the method {name} {refusal}; use auto")
    return METHODS[name]
