"""The general solver by itself, without the exact searches beside it."""

import json
import logging
from dataclasses import replace
from itertools import islice

import pytest

from benchmarks.plant import planted, planted_moves
from linedesigner import evaluate, solve
from linedesigner.files.design_file import parse_design
from linedesigner.model.balance import owners_of
from linedesigner.solvers.control.budget import budget_for
from linedesigner.solvers.control.incumbent import Incumbent
from linedesigner.solvers.general.local_search import fewest_by_repair
from linedesigner.solvers.problem.line import Problem
from linedesigner.solvers.problem.plan import Load
from linedesigner.solvers.rebalancing.incumbent import MovesIncumbent
from linedesigner.solvers.rebalancing.rebalance import quickly_repaired
from linedesigner.solvers.rebalancing.repair import repair
from linedesigner.solvers.search import portfolio
from linedesigner.solvers.search.nearest import nearest_balance
from tests import brute_force
from tests.builders import balance, chain, ruled_design, with_line, with_tasks


def searched(design, enough, turns):
    """The incumbent after so many turns, or once it has a plan of `enough` operators."""
    problem = Problem.of(design, design.lines[0]).at(design.cycle_time)
    incumbent = Incumbent(problem, design.cycle_time)
    for _ in islice(fewest_by_repair(incumbent, 0), 0 if incumbent.settled else turns):
        if incumbent.settled or (incumbent.plan and len(incumbent.plan) + problem.extra <= enough):
            break
    return incumbent


@pytest.mark.parametrize("seed", range(80))
def test_it_reaches_the_fewest_operators_of_a_small_line_with_any_rules(seed):
    design = ruled_design(seed)
    fewest = brute_force.fewest(design)
    if fewest is not None:
        incumbent = searched(design, fewest, 300)
        assert len(incumbent.plan) + incumbent.problem.extra == fewest
    else:
        assert searched(design, 0, 5).plan is None


@pytest.mark.parametrize("shape", ["straight", "u"])
@pytest.mark.parametrize("features", ["pin", "rules", "peak", "rules,peak,walking,confidence"])
def test_it_needs_no_more_stations_than_were_planted_in_a_long_line(shape, features):
    data, witness = planted(200, shape, features.split(","), 1)
    design = parse_design(json.dumps(data))
    incumbent = searched(design, len(witness["stations"]), 3000)
    assert len(incumbent.plan) <= len(witness["stations"])
    assert incumbent.problem.evaluate_plan(incumbent.plan, design.cycle_time).legal


@pytest.mark.parametrize("shape", ["straight", "u"])
def test_it_needs_no_more_moves_than_were_planted_in_a_full_line(shape):
    data, witness = planted_moves(150, shape, 10, 1)
    design = parse_design(json.dumps(data))
    incumbent = MovesIncumbent(Problem.of(design, design.lines[0]), 60, len(witness["stations"]), design.running)
    repair(incumbent, budget_for(100, cancelled=lambda: incumbent.cost <= 10), patience=20)
    assert incumbent.lower <= incumbent.cost <= 10


def test_a_quick_repair_keeps_a_legal_balance_and_otherwise_moves_little():
    design = chain(4, 4, 1, 4, 3, 2, 4, 4, shape="straight", cycle_time=10)
    shown = balance(10, "abcdefgh", "abc", "def", "gh")
    kept = quickly_repaired(design, shown, solve(design).evaluation, budget_for(10))
    assert kept.balance.stations == shown.stations
    design = with_tasks(design, d={"time": 5.5})
    repaired = quickly_repaired(design, shown, solve(design).evaluation, budget_for(10))
    assert repaired.legal and [each.task.task for each in repaired.changes.moved] == ["f"]


@pytest.mark.parametrize("compiled", [True, False])
def test_the_nearest_balance_has_every_task_and_breaks_only_what_it_must(compiled):
    design = with_line(chain(3, 3, 12, 3, 3, shape="straight", cycle_time=10), apart=(("a", "b"),) * compiled)
    nearest = nearest_balance(design, replace(budget_for(10), compiled=compiled))
    assert len(owners_of(nearest.balance)) == 5
    assert [each.kind for each in nearest.violations] == ["overload"]


@pytest.fixture
def lying_search(monkeypatch):
    """A search that offers one overloaded station, and then claims that nothing else will do."""
    honest = portfolio.default_strategies

    def lie(incumbent):
        incumbent.prove(len(incumbent.problem))
        incumbent.offer((Load(tuple(range(len(incumbent.problem)))),))
        incumbent.prove(len(incumbent.problem))
        yield

    monkeypatch.setattr(portfolio, "default_strategies", lambda own, budget: [lie(own), *honest(own, budget)])


def test_a_rejected_balance_is_logged_and_its_proofs_are_withdrawn(lying_search, monkeypatch):
    records, handler = [], logging.Handler()
    handler.emit = records.append
    monkeypatch.setattr(logging.getLogger("linedesigner.solvers"), "handlers", [handler])
    design = chain(3, 8, 3, 8, 3, shape="straight", cycle_time=10)
    result = solve(design, time_limit=0.3, threads=1)
    assert "rejected" in records[0].getMessage()
    assert evaluate(result.design).legal and result.status == "feasible" and result.lower_bound < 5


def test_in_tests_a_rejected_balance_is_an_error(lying_search):
    with pytest.raises(AssertionError, match="rejected"):
        solve(chain(3, 8, 3, 8, 3, shape="straight", cycle_time=10), threads=1)
