import json
from dataclasses import replace

import pytest

from linedesigner import Obstacle, Task, TitleBlock, compare_scenarios, save
from linedesigner.editing.scenarios import add_scenario, as_base, base_name, switched
from linedesigner.editing.units import in_time_unit
from linedesigner.studies.differences import differences
from linedesigner.studies.scenarios import scenario_table
from tests.builders import chain, with_line, with_tasks


def busy(**settings):
    return replace(add_scenario(chain(30, 30, cycle_time=60), "Autumn").with_cycle_time(40), **settings)


def table_of(design):
    return {name: cells for name, *cells in scenario_table(compare_scenarios(design, time_limit=1))}


def test_figures_are_set_against_the_base_which_comes_first():
    table = table_of(busy(labour_rate=360))
    assert table["Scenario"] == ["Base", "Autumn"]
    assert table["Operators"] == ["1", "2 (+1)"]
    assert table["Cycle time"] == ["60 s", "40 s (−20 s)"]
    assert table["Labour cost per unit"] == ["6.00", "8.00 (+2.00)"]
    assert table["Changed"] == ["", "Cycle time 60 s → 40 s"]
    assert "Labour cost per unit" not in table_of(busy())


def test_other_units_are_no_difference_and_do_not_change_the_cost():
    table = table_of(in_time_unit(add_scenario(chain(7, 11, cycle_time=20, labour_rate=360), "Copy"), "min"))
    assert table["Changed"] == ["", "No change to the design"]
    assert table["Labour cost per unit"] == ["2.00", "2.00"]


def test_the_base_survives_a_new_name_and_can_be_chosen():
    design = replace(switched(busy(labour_rate=9, title_block=TitleBlock("Pump")), "Base"), scenario="Today")
    assert (base_name(design), design.labour_rate, design.title_block.product) == ("Today", 9, "Pump")
    assert base_name(as_base(switched(design, "Autumn"))) == "Autumn"


def test_each_kind_of_change_is_named():
    base = chain(4, 5, cycle_time=9)
    other = with_tasks(base, a={"time": 3, "key_points": "Not a change"})
    other = with_line(other, tasks=(other.lines[0].tasks[0], Task("z", 1)), bench_depth=2)
    other = replace(other, allowance=0.1, obstacles=(Obstacle(((0, 0), (1, 0), (1, 1)), "Rack"),))
    assert differences(base, other) == [
        "Allowance 0.0 % → 10.0 %",
        "Bench depth 1 m → 2 m",
        "1 task added: z",
        "1 task removed: b",
        "Task a: time 4 s → 3 s",
        "Obstacle Rack added",
    ]


def test_the_command_takes_a_rate(cli, tmp_path):
    save(busy(), path := tmp_path / "a.linedesign")
    answer = json.loads(cli("scenarios", path, "--json", "--labour-rate", "360")[1])
    assert (answer["base"], answer["scenarios"]["Autumn"]["labour_cost"]) == ("Base", pytest.approx(8))
    assert answer["scenarios"]["Autumn"]["differences"] == ["Cycle time 60 s → 40 s"]
    status, _, error = cli("scenarios", path, "--labour-rate", "-1")
    assert status
    assert "labour rate" in error
