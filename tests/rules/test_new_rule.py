"""The recipe in docs/architecture.md: a rule that is defined in one place is checked, solved, read and written."""

import json
from dataclasses import replace
from functools import partial

import pytest

from linedesigner import DesignError, Violation, evaluate, load, rebalance, save, solve
from linedesigner.editing.units import in_length_unit
from linedesigner.files.formats import left_out
from linedesigner.rules import catalogue
from linedesigner.rules.base.demands import Capacity
from linedesigner.rules.base.fields import Field
from linedesigner.rules.base.rule import Instance, Rule
from tests import brute_force
from tests.builders import balance, chain, random_design, with_tasks

CABLE = Field("cable", "task", "number", "Cable", "the cable", default=0.0, unit="length")
REEL = Field("reel", "design", "number", "Reel", "the reel", unit="length", is_positive=True)


class Reels(Rule):
    """A station's tasks take no more cable than one reel holds."""

    title = "the reel"
    fields = (CABLE, REEL)

    def instances(self, design):
        if REEL.of(design):
            yield Instance("a station has one reel of cable", (), partial(REEL.on, value=None))

    def violations(self, design, schedule):
        for number, station in enumerate(schedule.balance.stations, 1) if REEL.of(design) else ():
            if sum(CABLE.of(design.task(ref)) for ref in station.tasks) > REEL.of(design):
                yield Violation("reel", f"Station {number} needs more than one reel.", stations=(number,))

    def demands(self, design, line):
        if REEL.of(design):
            yield Capacity("cable", REEL.of(design), {task.id: CABLE.of(task) for task in line.tasks})


class OpaqueReels(Reels):
    """The same rule, from an author who has told the solvers nothing."""

    demands = Rule.demands


@pytest.fixture(params=[Reels, OpaqueReels])
def rule(request):
    catalogue.RULES.append(own := request.param())
    yield own
    catalogue.RULES.remove(own)


def cabled(design, reel, **cables):
    return REEL.on(with_tasks(design, **{name: {"extra": {"cable": cable}} for name, cable in cables.items()}), reel)


def solved(design, count):
    """A search that can prove nothing runs until it is stopped, so stop it at this many stations."""
    seen = []
    return solve(design, on_progress=lambda result: seen.append(result.station_count), cancelled=lambda: count in seen)


@pytest.fixture
def design(rule):
    return cabled(chain(1, 1, 1, 1, shape="straight", cycle_time=10), 5, a=3, b=2, c=3, d=3)


def test_it_is_checked(design):
    violations = evaluate(design, balance(10, "abcd", "ab", "cd")).violations
    assert [each.message for each in violations] == ["Station 2 needs more than one reel."]


def test_it_is_solved(design):
    result = solved(design, 3)
    assert result.station_count == 3 and result.evaluation.legal


def test_a_rebalance_keeps_it(design):
    result = rebalance(replace(design, running=balance(10, "abcd", "ab", "cd")), time_limit=3)
    assert (result.station_count, result.moved_count) == (3, 1)


@pytest.mark.parametrize("seed", range(6))
def test_no_claim_about_it_is_false(rule, seed):
    plain = random_design(seed, ["u", "straight"][seed % 2], count=5)
    cables = {task.id: 1 + (seed + 2 * index) % 3 for index, task in enumerate(plain.lines[0].tasks)}
    fewest = min(
        len(stations)
        for stations in brute_force.balances(plain, plain.cycle_time)
        if all(sum(cables[name] for name in own[0]) <= 4 for own in stations)
    )
    design = cabled(plain, 4, **cables)
    result = solve(design) if type(rule) is Reels else solved(design, fewest)
    assert result.lower_bound <= fewest == result.station_count
    assert result.status == "optimal" or isinstance(rule, OpaqueReels)


def test_a_conflict_names_it_unless_nothing_can_be_proved(design, rule):
    result = solve(cabled(design, 2), time_limit=0.5 if isinstance(rule, OpaqueReels) else 10)
    if isinstance(rule, OpaqueReels):
        assert result.status == "unknown"
    else:
        assert result.status == "infeasible" and "one reel of cable" in result.message


def test_a_classic_method_refuses_it_by_name(design):
    with pytest.raises(DesignError, match="the reel"):
        solve(design, method="hoffmann")


def test_its_values_are_validated(design):
    with pytest.raises(DesignError, match="the cable"):
        solve(cabled(design, 5, a=-1))


def test_its_lengths_are_converted(design):
    in_feet = in_length_unit(design, "ft")
    assert (REEL.of(in_feet), CABLE.of(in_feet.lines[0].tasks[0])) == pytest.approx((5 / 0.3048, 3 / 0.3048))


def test_it_is_saved_and_has_a_column_in_tables(design, tmp_path):
    for name in ("d.linedesign", "d.csv"):
        save(design, tmp_path / name)
        assert [CABLE.of(task) for task in load(tmp_path / name).lines[0].tasks] == [3, 2, 3, 3]
    assert "cable (m)" in (tmp_path / "d.csv").read_text("utf-8")
    assert "the reel" in left_out(design, ".csv")


def test_it_has_a_flag(design, tmp_path, cli):
    save(design, path := tmp_path / "d.linedesign")
    assert json.loads(cli("solve", path, "--reel", 11, "--json")[1])["station_count"] == 1
