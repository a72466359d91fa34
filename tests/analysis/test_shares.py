"""Work, walking and idle add up, whether or not the balance fits."""

import json
import random
from dataclasses import replace

import pytest

from linedesigner import evaluate, load, save
from linedesigner.analysis.shares import Shares
from linedesigner.reports.contents import Contents
from linedesigner.reports.spreadsheets import sheets
from tests.builders import FIRST_SAMPLE, balance, chain


def test_rounded_shares_add_up_and_stay_close():
    rng = random.Random(0)
    for low, high in [(1 / 3, 2 / 3), (0, 1), (1, 1), *(sorted([rng.random(), rng.random()]) for _ in range(500))]:
        shares = Shares(low, high - low, 1 - high)
        assert sum(shares.percentages()) == pytest.approx(100)
        assert shares.percentages() == pytest.approx([100 * each for each in shares], abs=0.1)


@pytest.mark.parametrize("cycle_time", [40, 80, 88, 200])
def test_shares_are_of_the_time_that_the_line_needs(cycle_time):
    design = load(FIRST_SAMPLE)
    evaluation = evaluate(design, replace(design.balance, cycle_time=cycle_time))
    needed = max(cycle_time, *(each.load for each in evaluation.stations))
    assert evaluation.work_share == pytest.approx(design.work_content / 6 / needed)
    assert sum(evaluation.shares) == pytest.approx(1)
    assert all(0 < each < 1 for each in (*evaluation.shares, evaluation.efficiency))
    assert (evaluation.bottleneck is None) == (cycle_time >= 88)


def test_an_overloaded_balance_names_its_bottleneck_and_output(cli, tmp_path):
    design = replace(chain(9, 15, cycle_time=10), balance=balance(10, "ab", "a", "b"))
    save(design, path := tmp_path / "a.linedesign")
    data = json.loads(cli("check", path, "--json")[1])
    assert [data[key] for key in ("work_share", "walking_share", "balance_delay")] == pytest.approx([0.8, 0, 0.2])
    assert data["bottleneck"] == {"station": 2, "load": 15, "units_per_shift": 1800}
    words = cli("check", path)[1]
    assert "Work 80.0 %   Idle 20.0 %" in words
    assert "Station 2 is the bottleneck, at 15 s a unit. The line can make at most 1800 units a shift, of 2700" in words
    summary = dict(sheets(Contents(design, evaluate(design)))["Summary"])
    assert [summary[key] for key in ("Work (%)", "Idle (%)", "Bottleneck (station)")] == [80, 20, 2]
