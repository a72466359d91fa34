import json
from dataclasses import replace
from itertools import pairwise

import ezdxf
import pytest
from shapely import Point, Polygon, affinity, union_all

from linedesigner import DesignError, import_dxf, load, save
from linedesigner.cli.main import main
from tests.builders import FIRST_SAMPLE
from tests.drawings import box, plant, saved

BARE = replace(load(FIRST_SAMPLE), obstacles=())


def imported(document, folder, **options):
    notes = []
    return import_dxf(BARE, saved(document, folder), on_note=notes.append, **options), " ".join(notes)


def union(shapes):
    return union_all([Polygon(each.outline) for each in shapes])


@pytest.mark.parametrize("far", [0, 5_400_000_000])
def test_double_walls_with_doors_give_the_inner_outline(tmp_path, far):
    design, notes = imported(plant(far), tmp_path)
    assert set(design.hall) == set(box(0, 0, 40, 24))
    assert len(design.obstacles) == 9
    assert max(len(each.outline) for each in design.obstacles) <= 12
    assert union(design.obstacles).covers(Point(28, 16).buffer(0.245))
    assert union(design.obstacles).covers(Point(32, 20))
    assert not union(design.obstacles).intersects(Point(36.7, 18))
    assert union(design.aisles).bounds == (0, 10, 40, 13)
    assert "40 × 24 m" in notes
    assert "Left out: 1 text." in notes
    assert import_dxf(design, tmp_path / "plant.dxf") == design
    save(design, tmp_path / "out.linedesign")
    assert load(tmp_path / "out.linedesign").underlay == design.underlay


@pytest.mark.parametrize("angle", [0, 17, 45])
@pytest.mark.parametrize("thickness", [0, 0.4])
def test_a_turned_hall_with_a_wing_and_a_gate(tmp_path, angle, thickness):
    hall = Polygon([(0, 0), (50, 0), (50, 15), (40, 20), (25, 20), (25, 35), (0, 35)])
    document, gate = ezdxf.new(units=6), Polygon(box(10, -1, 5, 2))
    for ring in (hall.exterior, hall.buffer(thickness, join_style="mitre").exterior):
        for part in affinity.rotate(ring.difference(gate), angle, (0, 0)).geoms:
            document.modelspace().add_lwpolyline(part.coords)
    design, _ = imported(document, tmp_path)
    assert Polygon(design.hall).hausdorff_distance(affinity.rotate(hall, angle, (0, 0))) < 0.03
    assert not design.obstacles


def test_a_curved_wall_of_lines_that_just_miss_each_other(tmp_path):
    hall, document = Polygon(box(4, 4, 40, 20)).buffer(4), ezdxf.new(units=6)
    for part in hall.exterior.difference(Polygon(box(6, -1, 4, 2))).geoms:
        for index, ((x, y), end) in enumerate(pairwise(part.coords)):
            document.modelspace().add_line((x + 0.004 * (-1) ** index, y), end)
    design, _ = imported(document, tmp_path)
    assert Polygon(design.hall).hausdorff_distance(hall) < 0.1


def test_nested_blocks_are_scaled_turned_and_mirrored_and_never_endless(tmp_path):
    document = ezdxf.new(units=6)
    document.blocks.new("inner", base_point=(1, 0)).add_lwpolyline(box(1, 0, 2, 1), close=True)
    outer = document.blocks.new("outer")
    outer.add_blockref("inner", (1, 0), dxfattribs={"xscale": 2})
    outer.add_blockref("outer", (9, 9))
    document.modelspace().add_blockref("outer", (10, 10), {"layer": "Racks", "rotation": 90, "xscale": -1})
    design, notes = imported(document, tmp_path)
    assert union(design.obstacles).bounds == (9, 5, 10, 9)
    assert "1 endlessly nested block" in notes


def test_curves_and_a_ring_aisle(tmp_path):
    document = ezdxf.new(units=6)
    space, ring = document.modelspace(), {"layer": "aisles"}
    space.add_lwpolyline([(0, 0, 1), (2, 0, 1)], format="xyb", close=True)
    space.add_ellipse((10, 0), (2, 0), 0.5)
    space.add_arc((-20, 0), 1, 0, 180, dxfattribs={"extrusion": (0, 0, -1)})
    space.add_spline([(30, 0), (31, 1), (32, 0)])
    space.add_lwpolyline(box(0, 10, 20, 20), close=True, dxfattribs=ring)
    space.add_lwpolyline(box(2, 12, 16, 16), close=True, dxfattribs=ring)
    design, _ = imported(document, tmp_path, layers={"0": "obstacles"})
    assert all(union(design.obstacles).covers(Point(each)) for each in [(1, -0.95), (11.9, 0), (20, 1), (31, 1)])
    assert union(design.aisles).area == pytest.approx(144)


@pytest.mark.parametrize("code", [0, 6])
def test_a_missing_or_absurd_unit_is_guessed(tmp_path, code):
    document = plant()
    document.units = code
    design, notes = imported(document, tmp_path)
    assert "In mm (guessed" in notes
    assert Polygon(design.hall).area == 960


def test_binary_files_and_designs_in_feet(tmp_path):
    design = import_dxf(replace(BARE, length_unit="ft"), saved(plant(), tmp_path, fmt="bin"))
    assert Polygon(design.hall).bounds[2] == pytest.approx(131.23, abs=0.01)


@pytest.mark.parametrize(
    ("data", "words"),
    [(b"", "empty"), (b"AC1032\0\0", "DWG"), (bytes(range(256)), "not a DXF"), (b"0\nSECTION\n2\nHEAD", "damaged")],
)
def test_bad_files_are_refused(tmp_path, data, words):
    (tmp_path / "x.dxf").write_bytes(data)
    with pytest.raises(DesignError, match=rf"x\.dxf: .*{words}"):
        import_dxf(BARE, tmp_path / "x.dxf")


def test_padded_lines_are_forgiven(tmp_path):
    path = saved(plant(), tmp_path)
    path.write_bytes(b"\n" + b"  \n".join(path.read_bytes().splitlines()))
    assert Polygon(import_dxf(BARE, path).hall).area == 960


def test_the_command(tmp_path, capsys):
    words = ["import-dxf", str(FIRST_SAMPLE), str(saved(plant(), tmp_path)), "--clear", "--json"]
    assert main([*words, "--layer", "s-cols=skip", "-o", str(tmp_path / "out.linedesign")]) == 0
    assert json.loads(capsys.readouterr().out)["obstacles"] == len(load(tmp_path / "out.linedesign").obstacles) == 3
    assert main([*words, "--layer", "nothing=walls"]) == 2
