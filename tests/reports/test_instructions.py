"""The title block, and what the operators' pages and the station table say of each task."""

from dataclasses import replace
from datetime import date
from pathlib import Path

import pytest
from PySide6.QtGui import QColor, QImage

from linedesigner import Balance, DesignError, Station, Stretch, TitleBlock, export, load, reimport, save
from linedesigner.drawing.photos import decoded, photo_from_file, photo_from_image
from linedesigner.editing.edits import change_tasks
from tests import paper
from tests.builders import balance, chain, with_tasks

pytestmark = pytest.mark.usefixtures("qapp")
LONG_IDS = Path(__file__).parents[1] / "cases" / "long-ids.linedesign"


def texts(path):
    return [" ".join(text.split()) for text, _, _ in paper.pages(path)]


def plain_image(colour, width=40, height=30):
    image = QImage(width, height, QImage.Format.Format_ARGB32)
    image.fill(QColor(colour))
    return image


def test_every_page_has_the_title_block_and_flags_replace_its_fields(cli, tmp_path):
    design = chain(4, 5, balance=balance(5, "ab", "a", "b"), title_block=TitleBlock("Pump", revision="R7", author="IE"))
    save(design, tmp_path / "a.linedesign")
    assert load(tmp_path / "a.linedesign").title_block == design.title_block
    flags = "--sections", "operators", "--revision", "<b>R8"
    assert cli("export", tmp_path / "a.linedesign", "-o", tmp_path / "a.pdf", *flags)[0] == 0
    wanted = f"Product Pump File a.linedesign Date {date.today()} Revision <b>R8 Author IE Approval"
    assert [wanted in page for page in texts(tmp_path / "a.pdf")] == [True, True]


@pytest.mark.parametrize("section", ["stations", "operators"])
def test_long_ids_and_names_are_printed_whole(tmp_path, section):
    design = load(LONG_IDS)
    tasks = design.lines[0].tasks[:12]
    ids = tuple(task.id for task in tasks)
    stations = Station((Stretch("U1", ids[:6]),), "Bearing press"), Station((Stretch("U1", ids[6:]),))
    line, own = replace(design.lines[0], tasks=tasks), Balance(200, {"U1": ids}, stations)
    export(replace(design, lines=(line,), cycle_time=200, balance=own), tmp_path / "a.pdf", sections=[section])
    text = " ".join(texts(tmp_path / "a.pdf"))
    assert [task.id for task in tasks if f"{task.id} · {task.name}" not in text] == []
    assert "tation 1: Bearing press" in text


@pytest.mark.parametrize(("count", "pages"), [(2, 1), (3, 2)])
def test_photos_are_printed_beside_the_floor_or_on_a_page_of_their_own(tmp_path, count, pages):
    design = chain(1, 1, 1, balance=balance(5, "abc", "abc"))
    design = change_tasks(design, design.refs()[:count], photo=photo_from_image(plain_image("black")))
    export(with_tasks(design, a={"photo": "damaged"}), tmp_path / "a.pdf", sections=["operators"])
    printed = paper.pages(tmp_path / "a.pdf")
    assert len(printed) == pages
    assert "This photo is damaged" in printed[-1][0]
    assert paper.share_of(printed[-1][1], "black") > 0.03


def test_key_points_longer_than_a_page_run_on(tmp_path):
    notes = {"key_points": "\n".join(f"point{k}." for k in range(70)), "safety_note": "Wear gloves"}
    design = with_tasks(chain(1, 1, balance=balance(5, "ab", "ab")), a=notes)
    export(design, tmp_path / "a.pdf", sections=["operators"])
    text = " ".join(texts(tmp_path / "a.pdf"))
    assert all(words in text for words in [*notes["key_points"].split(), "Wear gloves"])


def test_a_photo_is_scaled_down_and_a_damaged_one_is_refused(tmp_path):
    plain_image("transparent", 2000, 1000).save(str(path := tmp_path / "a.png"))
    image = decoded(photo_from_file(path))
    assert (image.width(), image.height(), image.pixelColor(5, 5)) == (800, 400, QColor("white"))
    path.write_bytes(path.read_bytes()[:60])
    with pytest.raises(DesignError, match=r"a\.png.*damaged"):
        photo_from_file(path)


@pytest.mark.parametrize("suffix", [".csv", ".xlsx"])
def test_the_texts_pass_through_task_tables_and_the_photo_survives_an_update(tmp_path, suffix):
    bare = with_tasks(chain(4, 5, cycle_time=9), a={"photo": "abcd"})
    design = with_tasks(bare, a={"key_points": "- Seat it, square\nListen", "safety_note": "=Gloves"})
    save(design, tmp_path / f"a{suffix}")
    assert reimport(bare, tmp_path / f"a{suffix}").lines[0].tasks == design.lines[0].tasks
