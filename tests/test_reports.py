from dataclasses import replace

import pytest

from linedesigner import export, load
from linedesigner.drawing.layering import layered
from linedesigner.drawing.theme import LIGHT
from linedesigner.files.bundled import FIRST_SAMPLE, samples
from linedesigner.model.precedence import links
from tests import paper
from tests.builders import balance, chain, random_design, with_line

pytestmark = pytest.mark.usefixtures("qapp")


def test_the_pdf_is_vectors_and_shows_every_station_on_the_floor_and_in_the_chart(tmp_path):
    export(load(FIRST_SAMPLE), tmp_path / "a.pdf")
    pages = paper.pages(tmp_path / "a.pdf")
    assert not any(bitmaps for _, _, bitmaps in pages)
    text, pixels, _ = pages[0]
    assert "Gearbox cell" in text
    cut = int(len(pixels) * 0.6)
    for number in range(1, 7):
        for half in (pixels[:cut], pixels[cut:]):
            assert paper.share_of(half, LIGHT.tint(LIGHT.station(number))) > 0.003


@pytest.mark.parametrize("path", samples(), ids=lambda path: path.stem)
def test_every_sample_prints_within_its_margins(path, tmp_path):
    export(load(path), tmp_path / "a.pdf")
    for _, pixels, _ in paper.pages(tmp_path / "a.pdf"):
        edges = (pixels[:20], pixels[-20:], pixels[:, :20], pixels[:, -20:])
        assert all(paper.share_of(edge, "white") == 1 for edge in edges)
        assert paper.share_of(pixels, "white") < 0.995


def test_names_stay_text(tmp_path):
    design = chain(4, 5, cycle_time=9, name="<i>y</i>")
    export(
        with_line(design, tasks=tuple(replace(t, name="<b>x</b>") for t in design.lines[0].tasks)), tmp_path / "a.pdf"
    )
    text = "".join(text for text, _, _ in paper.pages(tmp_path / "a.pdf"))
    assert "<b>x</b>" in text
    assert "<i>y</i>" in text


def test_an_illegal_balance_is_printed_with_its_problems(tmp_path):
    export(chain(4, 5, balance=balance(8, "ab", "ab")), tmp_path / "a.pdf")
    text = "".join(text for text, _, _ in paper.pages(tmp_path / "a.pdf"))
    assert "breaks 1 rule" in text
    assert "Station 1 needs 9 s" in text


@pytest.mark.parametrize("seed", range(8))
def test_graph_layers_point_forward_and_no_boxes_overlap(seed):
    (line,) = random_design(seed, count=30).lines
    places = layered(tuple(line.by_id), tuple(links(line))).places
    assert all(places[before][0] < places[after][0] for before, after in links(line))
    assert all(a == b or p[0] != q[0] or abs(p[1] - q[1]) > 0.999 for a, p in places.items() for b, q in places.items())


def test_a_graph_that_needs_no_crossings_gets_none():
    assert layered(tuple("abcxyz"), (("a", "z"), ("b", "y"), ("c", "x"), ("a", "y"), ("c", "y"))).crossings == 0
