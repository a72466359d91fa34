"""One line that says in full what is selected."""

from linedesigner.drawing.scene import Marks, Scene
from linedesigner.model.units import counted


def selection_words(scene: Scene, marks: Marks) -> str:
    design = scene.design
    refs = list(filter(design.has, marks.tasks))
    if len(refs) == 1:
        task, station = design.task(refs[0]), scene.station_of(refs[0])
        where = scene.station_title(station) if station else "No station"
        who = scene.who(station) if station else ""
        return " · ".join(filter(None, (task.id, task.name, design.duration(scene.time(refs[0])), where, who)))
    if refs:
        return f"{counted(len(refs), 'task')} selected · {design.duration(sum(map(design.time, refs)))} in all"
    if 0 < (station := min(marks.stations, default=0)) <= scene.evaluation.station_count:
        return scene.describe_station(station).replace("\n", " · ")
    return "Click a task or a station to see it in full. Right-click for what can be done with it."
