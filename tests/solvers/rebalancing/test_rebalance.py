"""The fewest moves."""

import json
import random
from dataclasses import replace

import pytest

from linedesigner import DesignError, Task, evaluate, load, rebalance, save, solve, trade_off
from linedesigner.editing.edits import add_tasks
from linedesigner.model.design import Design, Line
from tests import brute_force
from tests.builders import (
    CASES,
    SAMPLES,
    balance,
    case,
    cases,
    chain,
    expected,
    random_design,
    ruled_design,
    with_tasks,
)


@pytest.mark.parametrize("name", cases("rebalance"))
def test_the_cases_reach_their_fewest_moves(cli, name):
    own = expected(name)
    status, out, _ = cli("rebalance", CASES / f"{name}.linedesign", *own["flags"], "--json", "--time-limit", 120)
    result = json.loads(out)
    assert (status, result["status"], result["station_count"]) == (0, "optimal", own["station_count"])
    assert result["moved_count"] == len(result["moved"]) == result["lower_bound"] == own["moved_count"]


def changed(seed):
    """A design with the balance of an earlier version of itself."""
    rng = random.Random(seed)
    design = (
        ruled_design(seed) if seed % 3 == 0 else random_design(seed, rng.choice(["u", "straight"]), seed % 3 == 1, 6)
    )
    tasks = [
        Task(task.id, rng.randint(1, 9)) for task in rng.sample(design.lines[0].tasks, len(design.lines[0].tasks) - 1)
    ]
    old = solve(
        Design((Line("L", design.lines[0].shape, (*tasks, Task("gone", 3))),), cycle_time=rng.randint(9, 16))
    ).balance
    costs = {task: {"move_cost": rng.choice([0, 0.5, 1, 4])} for task in design.lines[0].by_id if seed % 4 == 0}
    return replace(with_tasks(design, **costs), balance=old, relocate_stations=rng.random() < 0.4)


@pytest.mark.parametrize("seed", range(90))
def test_the_fewest_moves_match_brute_force(seed):
    design = changed(seed)
    old = [{ref.task for ref in station.tasks} for station in design.balance.stations]
    every = list(brute_force.balances(design, design.cycle_time))
    fewest = min(map(brute_force.operators, every), default=2)
    for count in (None, fewest + 1):
        own = {
            tuple(frozenset(s[0]) for s in each) for each in every if brute_force.operators(each) == (count or fewest)
        }
        result = rebalance(design, stations=count, threads=1, time_limit=60)
        if not own:
            assert result.status == "infeasible"
            continue
        best = min(brute_force.moves(design, old, [(tasks,) for tasks in each]) for each in own)
        assert evaluate(result.design).legal
        assert (result.status, result.operator_count) == ("optimal", count or fewest)
        assert result.evaluation.changes.cost == result.lower_bound == best


def test_a_new_station_may_open_between_old_ones():
    design = replace(chain(5, 5, 9, 5, 5, shape="straight", cycle_time=10), balance=balance(10, "abde", "ab", "de"))
    result = rebalance(design)
    assert (result.station_count, result.moved_count, result.status) == (3, 0, "optimal")
    assert [(each.before, each.after) for each in result.evaluation.changes.operators] == [(1, 1), (None, 2), (2, 3)]


def test_relocating_a_station_can_spare_moves():
    result = rebalance(replace(case("rebalance-05"), relocate_stations=True), stations=7, time_limit=120)
    assert (result.moved_count, result.status) == (7, "optimal")
    assert [each.before for each in result.evaluation.changes.operators] == [None, 1, 2, 3, 4, 6, 7, 5]


def test_the_running_balance_comes_before_the_stored_one_and_is_saved(tmp_path):
    design = replace(
        chain(3, 3, 3, shape="straight", cycle_time=6),
        running=balance(6, "abc", "a", "bc"),
        balance=balance(6, "abc", "ab", "c"),
    )
    save(design, tmp_path / "a.linedesign")
    assert load(tmp_path / "a.linedesign") == design
    assert rebalance(design).balance.stations == design.running.stations
    assert [each.task.task for each in evaluate(design).changes.moved] == ["b"]


def test_more_operators_are_traded_for_fewer_moves():
    design = replace(chain(3, 3, 3, 3, shape="straight", cycle_time=6), balance=balance(6, "abcd", "a", "bc", "d"))
    assert [(each.station_count, each.moved_count) for each in trade_off(design)] == [(2, 2), (3, 0), (4, 1)]


def test_shared_stations_stay_when_only_the_inside_of_a_line_changes():
    design = load(SAMPLES / "six-cells.linedesign")
    ref = next(each.tasks[0] for each in design.balance.stations if len(each.lines) == 1)
    design = add_tasks(design, design.by_id[ref.line], [Task("new", 0.1, (ref.task,), length=0)])
    result = rebalance(design, stations=len(design.balance.stations), time_limit=6)
    assert evaluate(result.design).legal
    assert (result.moved_count, result.status) == (0, "optimal")


def test_what_cannot_be_rebalanced_is_named():
    design = chain(5, 5, 5, cycle_time=5)
    with pytest.raises(DesignError, match="no balance is stored"):
        rebalance(design)
    design = replace(design, balance=balance(10, "abc", "ab", "c"))
    assert "No balance with 2 operators" in rebalance(design, stations=2).message
    assert "cannot fill 4" in rebalance(design, stations=4).message
