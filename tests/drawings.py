"""Plant drawings for tests."""

from itertools import pairwise

import ezdxf


def box(x, y, width, height):
    return [(x, y), (x + width, y), (x + width, y + height), (x, y + height)]


def plant(far=0):
    """A 40 × 24 m hall in mm: double walls with doors, an office, six columns, a machine and an aisle."""
    document = ezdxf.new(units=4)
    space = document.modelspace()

    def line(layer, *points):
        for start, end in pairwise(points):
            ends = [(x * 1000 + far, y * 1000 + far) for x, y in (start, end)]
            space.add_line(*ends, dxfattribs={"layer": layer})

    for t in (0, 0.3):
        line("A-WALL", (10, -t), (-t, -t), (-t, 24 + t), (20, 24 + t))
        line("A-WALL", (21, 24 + t), (40 + t, 24 + t), (40 + t, -t), (14, -t))
    line("A-WALL", (10, 0), (10, -0.3))
    line("A-WALL", (32, 24), (32, 18), (36, 18))
    line("A-WALL", (37.5, 18), (40, 18))
    line("Aisle", (0, 10), (40, 10))
    line("Aisle", (0, 13), (40, 13))
    line("GRID", (-2, 6), (42, 6))
    document.blocks.new("column").add_circle((0, 0), 250)
    columns = space.add_blockref("column", (8000 + far, 6000 + far), dxfattribs={"layer": "S-COLS"})
    columns.grid(size=(2, 3), spacing=(10000, 10000))
    space.add_lwpolyline(box(2000 + far, 19000 + far, 3000, 2000), close=True, dxfattribs={"layer": "Maschinen"})
    space.add_text("Hall 3")
    return document


def saved(document, folder, **options):
    document.saveas(folder / "plant.dxf", **options)
    return folder / "plant.dxf"
