"""What a drawing's layers are for, and which unit it is in."""

import re

import numpy as np
import shapely

from linedesigner.files.dxf.reading import Drawing

ROLES = {"walls": "Walls", "obstacles": "Obstacles", "aisles": "Aisles", "backdrop": "Backdrop", "skip": "Left out"}
UNITS = {"mm": 0.001, "cm": 0.01, "dm": 0.1, "m": 1.0, "in": 0.0254, "ft": 0.3048, "yd": 0.9144}  # in metres
UNIT_CODES = {1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m", 10: "yd", 14: "dm", 21: "ft"}
# The first match counts, so that WALL-TEXT is no wall and COLUMN-GRID no obstacle.
NAMES = {
    "skip": r"defpoints|\bdims?\b|dimension|\banno|\bte?xt|title|viewport|bema(ss|ß)|beschrift|\bcotas?\b",
    "backdrop": r"grid|\baxis|\baxes|achse|raster|door|window|\bt(ü|ue)r|\btore?\b|fenster|roof|ceiling|crane|light",
    "aisles": r"aisle|walkway|gangway|corridor|forklift|traffic|\blanes?\b|weg(e|\b)|\bgang|all[ée]e|pasillo",
    "obstacles": r"\bcols?\b|column|pillar|obstacle|machin|equip|\beqpm|\brack|shel[fv]|stair|fence|conveyor"
    r"|st(ü|ue?)tze|s(ä|ae)ule|maschin|regal|treppe|poteau|pilar|m[aá]quina",
    "walls": r"wall|\bhalle?\b|building|outline|wand|w(ä|ae)nde|mauer|\bmur(s|os?|i)?\b|pared",
}


def guessed_roles(drawing: Drawing) -> dict[str, str]:
    """A role for each layer, by its name. A drawing's only layer holds its walls."""
    roles = {name: "skip" if name in drawing.hidden else _role(name) for name in drawing.layers}
    return dict.fromkeys(roles, "walls") if list(roles.values()) == ["backdrop"] else roles


def _role(name: str) -> str:
    words = re.sub(r"[\W\d_]+", " ", re.split(r"\||\$\d+\$", name)[-1].lower())  # without an external file's prefix
    return next((role for role, pattern in NAMES.items() if re.search(pattern, words)), "backdrop")


def guessed_unit(drawing: Drawing) -> tuple[str, str]:
    """The unit, and where it comes from. The file's own is doubted if no building could have that size."""
    walls = [drawing.layers[name] for name, role in guessed_roles(drawing).items() if role == "walls"]
    points = shapely.get_coordinates(np.concatenate(walls or list(drawing.layers.values())))
    size = float(np.ptp(np.percentile(points, [1, 99], axis=0, method="nearest"), axis=0).max())
    stated = UNIT_CODES.get(drawing.unit_code)
    if stated and 4 <= size * UNITS[stated] <= 2000:
        return stated, "as the file says"
    likely = {"ft": 150, "in": 200} if drawing.is_imperial and not stated else {"m": 500, "cm": 80}  # up to, in metres
    unit = next((unit for unit, most in likely.items() if size * UNITS[unit] <= most), "mm")
    doubt = f", although the file says {stated}" if stated and stated != unit else ""
    return unit, f"guessed from the size{doubt}"
