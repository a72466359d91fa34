"""Links from the order of the rows, or of today's stations."""

import pytest

import linedesigner as ld

STATIONS = "Task,Time,Station\nA,4,1\nB,5,10\nC,3,2\nD,2,1\nE,2,\n"


def read(tmp_path, text, **options):
    notes, path = [], tmp_path / "t.csv"
    path.write_text(text)
    design = ld.load(path, on_note=notes.append, **options)
    return {task.id: "".join(task.predecessors) for task in design.lines[0].tasks if task.predecessors}, " ".join(notes)


def test_by_default_there_is_no_order_and_a_note_offers_the_others(tmp_path):
    links, notes = read(tmp_path, STATIONS)
    assert not links
    assert "--precedence rows" in notes
    assert "--precedence stations" in notes


def test_the_order_of_the_rows(tmp_path):
    links, notes = read(tmp_path, STATIONS, precedence="rows")
    assert links == {"B": "A", "C": "B", "D": "C", "E": "D"}
    assert "Task C is listed below task B" in notes


def test_the_order_of_the_stations(tmp_path):
    links, notes = read(tmp_path, STATIONS, precedence="stations")
    assert links == {"C": "AD", "B": "C"}
    assert "1 task without a station" in notes


def test_a_table_keeps_its_own_links(tmp_path):
    links, notes = read(tmp_path, "Task,Time,After\nA,4,B\nB,5,\n", precedence="rows")
    assert links == {"A": "B"}
    assert "links of its own" in notes


@pytest.mark.parametrize(("choice", "cause"), [("stations", "column of stations"), ("best", "one of rows")])
def test_an_order_that_cannot_be_had_is_refused(tmp_path, choice, cause):
    with pytest.raises(ld.DesignError, match=cause):
        read(tmp_path, "Task,Time\nA,4\nB,5\n", precedence=choice)
