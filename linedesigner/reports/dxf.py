"""The floor for a CAD program, to scale and in layers."""

import io
from collections.abc import Iterable, Sequence
from statistics import fmean

from linedesigner.analysis.figures import Evaluation
from linedesigner.model.design import Design, Point
from linedesigner.model.units import METRES

LAYERS = {"BENCHES": 7, "TASKS": 8, "TRACKS": 9, "OBSTACLES": 8, "LABELS": 7, "WORKING": 5, "LEGS": 4, "STATIONS": 7}
COLOURS = (5, 30, 3, 200, 2, 4, 6, 74, 170, 34)  # of the CAD index, for the stations in turn


def floor_dxf(design: Design, evaluation: Evaluation) -> bytes:
    from ezdxf import units
    from ezdxf.enums import TextEntityAlignment
    from ezdxf.filemanagement import new

    document = new("R2010", setup=["linetypes"], units=units.FT if design.length_unit == "ft" else units.M)
    space, layout, height = document.modelspace(), evaluation.layout, 0.16 / METRES[design.length_unit]
    for name, colour in LAYERS.items():
        document.layers.add(name, color=colour, linetype="DASHED" if name == "LEGS" else "CONTINUOUS")
    document.header["$LTSCALE"] = height

    def path(points: Iterable[Point], layer: str, is_closed: bool = False, **looks: int) -> None:
        space.add_lwpolyline(points, close=is_closed, dxfattribs={"layer": layer, **looks})

    def label(words: str, place: Point, size: float = 1, layer: str = "LABELS") -> None:
        text = space.add_text(_literal(words), height=height * size, dxfattribs={"layer": layer})
        text.set_placement(place, align=TextEntityAlignment.MIDDLE_CENTER)

    if design.hall:
        document.layers.add("HALL", color=7)
        path(design.hall, "HALL", True)
    if design.aisles:
        document.layers.add("AISLES", color=2, linetype="DASHED")
    for aisle in design.aisles:
        path(aisle.outline, "AISLES", True)
        label(aisle.name, _middle(aisle.outline))
    for obstacle in design.obstacles:
        path(obstacle.outline, "OBSTACLES", True)
        label(obstacle.name, _middle(obstacle.outline))
    for name, track in layout.tracks.items():
        path(track.bench, "BENCHES", True)
        path(track.path(0, track.length), "TRACKS")
        label(name, track.point(track.arms.front / 2, track.line.bench_depth + 2 * height), 1.6)
    for ref, extent in layout.extents.items():
        track = layout.tracks[ref.line]
        path(track.band(*extent), "TASKS", True)
        label(ref.task, track.point(sum(extent) / 2, track.line.bench_depth / 2))
    for index, loop in enumerate(layout.loops):
        for run, leg in zip(loop.runs, loop.legs, strict=True):
            path(run.route, "WORKING", color=COLOURS[index % len(COLOURS)])
            path(leg.route, "LEGS", color=COLOURS[index % len(COLOURS)])
        if loop.runs:
            middle = _middle([layout.tracks[run.line].point(sum(run.extent) / 2, -2.5 * height) for run in loop.runs])
            space.add_circle(middle, 1.6 * height, dxfattribs={"layer": "STATIONS"})
            label(str(index + 1), middle, 1.3, "STATIONS")
    document.write(out := io.StringIO())
    return document.encode(out.getvalue())


def _middle(points: Sequence[Point]) -> Point:
    return fmean(x for x, _ in points), fmean(y for _, y in points)


def _literal(words: str) -> str:
    """Text escaped for a CAD program, which reads %% and ^ as the start of a code."""
    words = "".join(char if char >= " " else " " for char in words)[:240].replace("^", "^ ")
    return words.replace("%", "%%%") if "%%" in words else words
