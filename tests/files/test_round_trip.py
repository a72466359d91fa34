"""An exported table reads back with its time studies and the user's own columns."""

import pytest

from linedesigner import Design, Line, Task, TimeStudy, load, save

TASKS = (
    Task("A", attributes={"Tool": "=driver", "Rating": "good", "Time": "early"}).with_study(
        TimeStudy((10.0, 11.0, 30.0, 9.0), 1.1, struck=(2,))
    ),
    Task("B", 25.0, ("A",), study=TimeStudy((4.0, 5.0)), attributes={"Part no": "007"}),
    Task("C", 7.5, ("B",)),
)


@pytest.mark.parametrize("suffix", [".csv", ".xlsx"])
def test_studies_and_attributes_survive_an_export(tmp_path, suffix):
    save(Design((Line("L1", "straight", TASKS),)), tmp_path / f"a{suffix}")
    assert load(tmp_path / f"a{suffix}").lines[0].tasks == TASKS
