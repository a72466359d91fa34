"""The precedence graph of a plant's line in exported files."""

from dataclasses import replace

import pytest

from linedesigner import save
from tests import paper
from tests.builders import case


@pytest.fixture
def line(tmp_path):
    design = replace(case("long-ids"), walk_time=0, cycle_time=700)  # one station, so that it is solved at once
    save(design, tmp_path / "a.linedesign")
    return design.lines[0]


def printed(cli, folder, *flags):
    assert cli("export", folder / "a.linedesign", "-o", folder / "a.pdf", "--sections", "graph", *flags)[0] == 0
    return " ".join(" ".join(page[0] for page in paper.pages(folder / "a.pdf")).split())


def test_the_pdf_holds_every_id_and_name_in_full(cli, line, tmp_path):
    words = printed(cli, tmp_path)
    assert [task.id for task in line.tasks if task.id not in words] == []
    assert [task.name for task in line.tasks if task.name.replace("-", "") not in words.replace("-", "")] == []


def test_labels_can_be_chosen(cli, line, tmp_path):
    words = printed(cli, tmp_path, "--labels", "id")
    assert all(task.id in words for task in line.tasks)
    assert "housing" not in words


def test_the_svg_holds_every_id_in_full(cli, line, tmp_path):
    assert cli("export", tmp_path / "a.linedesign", "-o", tmp_path / "a.svg", "--view", "graph")[0] == 0
    words = (tmp_path / "a.svg").read_text(encoding="utf-8")
    assert all(task.id in words for task in line.tasks)
