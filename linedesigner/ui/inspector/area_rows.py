"""The inspector's rows for the hall, an aisle or an obstacle."""

from dataclasses import replace

from linedesigner.drawing.floor.hall import area_words
from linedesigner.editing import outlines
from linedesigner.floor.routes import polygon_area
from linedesigner.model.areas import Area
from linedesigner.model.checks import check_number
from linedesigner.model.design import Design
from linedesigner.ui.inspector.fields import Field, Note, Text, numeric

CORNERS = "Drag a corner to move it, or the dot on a side to add one. Double-click a corner to remove it."


def area_form(area: Area) -> list[Field | str]:
    def size(axis: int) -> Field:
        def write(design: Design, value: float) -> Design:
            check_number(value, "the size", positive=True)
            return outlines.with_outline(design, area, outlines.stretched(area.outline(design), axis, value))

        return numeric(
            f"{('Width', 'Depth')[axis]} ({{length}})", lambda d: outlines.extent(area.outline(d), axis), write
        )

    def place(axis: int) -> Field:
        def read(design: Design) -> float:
            return outlines.least(area.outline(design), axis)

        def write(design: Design, value: float) -> Design:
            by = (0.0, value - read(design)) if axis else (value - read(design), 0.0)
            return outlines.with_outline(design, area, outlines.moved(area.outline(design), by))

        return numeric(f"{'XY'[axis]} ({{length}})", read, write, f"Of its {('left', 'lower')[axis]} edge")

    name = Text("Name", area.name, lambda design, value: outlines.with_name(design, area, value))
    return [
        area.kind.capitalize(),
        clearance_row() if area.kind == "hall" else name,
        *(row(axis) for row in (size, place) for axis in (0, 1)),
        Field("Area", lambda design: area_words(design, polygon_area(area.outline(design)))),
        Note(lambda _: CORNERS),
    ]


def clearance_row() -> Field:
    return numeric(
        "Clearance ({length})",
        lambda design: design.bench_clearance,
        lambda design, value: replace(design, clearance=value),
        "What arranging keeps between the benches of different lines. Clear it for the usual 1.2 m",
        "usual",
    )
