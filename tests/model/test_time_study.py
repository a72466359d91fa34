import json

import pytest

from linedesigner import Design, DesignError, Line, Task, TimeStudy
from linedesigner.analysis.validation import validate
from linedesigner.editing.attributes import add_column
from linedesigner.editing.units import in_time_unit
from linedesigner.files.design_file import design_text, parse_design
from linedesigner.model.time_study import student_t


def opened(**task):
    lines = [{"id": "L", "shape": "straight", "tasks": [{"id": "1", **task}]}]
    design = parse_design(json.dumps({"format": "linedesigner", "version": 1, "lines": lines}))
    validate(design)
    return design


@pytest.mark.parametrize(("freedom", "t"), [(1, 12.706), (6, 2.447), (9, 2.262), (30, 2.042), (120, 1.980)])
def test_student_t_matches_the_tables(freedom, t):
    assert student_t(freedom) == pytest.approx(t, abs=6e-4)


def test_readings_needed():
    # s is 10% of the mean: 17 readings give ±5.14%, and 18 give ±4.97%.
    assert TimeStudy((9, 10, 11)).more_needed == 15
    assert TimeStudy((10, 10)).more_needed == 0
    assert TimeStudy((10,)).more_needed is None


def test_outliers():
    assert TimeStudy((12, 13, 30, 11, 12)).outliers == (2,)
    assert TimeStudy((5, 5, 5, 6)).outliers == ()


def test_readings_give_a_missing_time_in_any_unit():
    design = opened(study={"readings": [50, 70, 200], "rating": 1.1, "struck": [2]})
    assert design.lines[0].tasks[0].time == 66
    assert parse_design(design_text(design)) == design
    task = in_time_unit(design, "min").lines[0].tasks[0]
    assert task.follows_study
    assert task.time == pytest.approx(1.1)


@pytest.mark.parametrize(
    "study", [TimeStudy(()), TimeStudy((1, -1)), TimeStudy((1,), 0), TimeStudy((1,), 110), TimeStudy((1,), struck=(3,))]
)
def test_bad_studies_are_refused(study):
    with pytest.raises(DesignError, match=r"task 1.*(reading|rating)"):
        validate(Design((Line("L", "straight", (Task("1", study=study),)),)))


@pytest.mark.parametrize("value", ["May", ["a"], {"weight": 3}, {"by": {"shift": 2}}, 4.5])
@pytest.mark.parametrize("key", ["study", "attributes"])
def test_an_older_files_own_use_of_a_key_survives(key, value):
    design = add_column(opened(time=5, **{key: value}), "Tool")
    assert json.loads(design_text(design))["lines"][0]["tasks"][0][key] == value
