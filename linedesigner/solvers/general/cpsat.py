"""Run CP-SAT so that it can be stopped. Importing this loads OR-Tools."""

import math
import time
from collections.abc import Callable, Generator
from concurrent.futures import ThreadPoolExecutor, wait

from ortools.sat.python import cp_model

from linedesigner.solvers.control.budget import MEGABYTE, Budget

Value = Callable[[cp_model.IntVar], int]


class _Listener(cp_model.CpSolverSolutionCallback):
    def __init__(self, on_solution: Callable[[Value], object]) -> None:
        super().__init__()
        self._on_solution = on_solution

    def on_solution_callback(self) -> None:
        self._on_solution(self.value)


def minimise(
    model: cp_model.CpModel,
    budget: Budget,
    on_solution: Callable[[Value], object],
    on_bound: Callable[[float], None],
    work: float = math.inf,
    **settings: object,
) -> Generator[None, None, bool]:
    """Solves on another thread, and yields while it waits. Returns whether the model is proved to have no solution."""
    solver = cp_model.CpSolver()
    solver.parameters.num_workers, solver.parameters.random_seed = budget.threads, budget.seed % 2**31
    solver.parameters.max_memory_in_mb = max(1, budget.memory // MEGABYTE)
    solver.parameters.catch_sigint_signal = False
    solver.parameters.max_deterministic_time = work
    for name, setting in settings.items():
        setattr(solver.parameters, name, setting)
    solver.best_bound_callback = on_bound
    with ThreadPoolExecutor(1) as pool:
        solving = pool.submit(solver.solve, model, _Listener(on_solution))
        try:
            while not wait([solving], timeout=0.005).done:
                yield
        finally:
            while not solving.done():  # a stop that comes before the solve has begun is lost
                solver.stop_search()
                time.sleep(0.001)
            if solving.result() != cp_model.MODEL_INVALID:
                budget.meter.nodes += solver.num_branches
    if solving.result() == cp_model.OPTIMAL:
        on_bound(solver.objective_value)
    return solving.result() == cp_model.INFEASIBLE
