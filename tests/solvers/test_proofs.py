"""What a saved balance keeps of its search: the proof, and the stations' names."""

from dataclasses import replace

import pytest

from linedesigner import evaluate, load, rebalance, save, solve
from linedesigner.editing.edits import change_tasks
from linedesigner.solvers.proofs import recalled
from tests.builders import case


def reopened(design, folder):
    save(design, folder / "a.linedesign")
    design = load(folder / "a.linedesign")
    return recalled(design, evaluate(design))


@pytest.mark.parametrize("name", ["bowman-u", "walking-01", "thomopoulos-u", "stochastic-01"])
def test_a_proof_survives_saving_and_a_new_name(name, tmp_path):
    result = solve(case(name))
    again = reopened(change_tasks(result.design, result.design.refs()[:1], name="Other"), tmp_path)
    assert (again.status, again.lower_bound) == ("optimal", result.lower_bound)


def test_a_proof_is_void_once_anything_that_it_rests_on_changes(tmp_path):
    design = solve(case("bowman-u")).design
    balance = design.balance
    for changed in (
        change_tasks(design, design.refs()[:1], time=1),
        replace(design, walk_time=1e-6),
        replace(design, balance=replace(balance, cycle_time=40)),
        replace(design, balance=replace(balance, stations=balance.stations[::-1])),
        replace(design, balance=replace(balance, proof=replace(balance.proof, lower_bound=9))),
    ):
        assert reopened(changed, tmp_path) is None


@pytest.mark.parametrize("search", [solve, rebalance])
def test_names_follow_their_stations(search):
    design = solve(case("bowman-straight")).design
    old = [replace(each, name=f"Bench {number}") for number, each in enumerate(design.balance.stations)]
    result = search(replace(design, balance=replace(design.balance, stations=tuple(old))), cycle_time=28)
    tasks = {each.name: set(each.tasks) for each in old}
    assert len({each.name for each in result.balance.stations}) == result.station_count < len(old)
    assert all(tasks[each.name] & set(each.tasks) for each in result.design.balance.stations)
