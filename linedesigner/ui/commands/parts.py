"""The parts of the window whose commands the menus offer."""

from typing import Protocol

from linedesigner.ui.commands.balance import Balancing
from linedesigner.ui.commands.edit import EditCommands
from linedesigner.ui.commands.export import ExportCommands
from linedesigner.ui.commands.file import FileCommands
from linedesigner.ui.commands.lines import LineCommands
from linedesigner.ui.commands.plant_drawing import PlantDrawing
from linedesigner.ui.commands.plant_image import PlantImage
from linedesigner.ui.commands.rebalance import RebalanceCommands
from linedesigner.ui.commands.scenarios import ScenarioCommands
from linedesigner.ui.document import Document
from linedesigner.ui.session import Settings
from linedesigner.ui.solving.live_balance import LiveBalance
from linedesigner.ui.task_table.table import TaskPanel
from linedesigner.ui.widgets.banner import Banner
from linedesigner.ui.workspace import Workspace


class WindowParts(Protocol):
    document: Document
    live: LiveBalance
    settings: Settings
    banner: Banner
    workspace: Workspace
    tasks: TaskPanel
    filing: FileCommands
    editing: EditCommands
    exporting: ExportCommands
    balancing: Balancing
    running: RebalanceCommands
    scenarios: ScenarioCommands
    lines: LineCommands
    plant_drawing: PlantDrawing
    plant_image: PlantImage

    def show_start_page(self) -> None: ...

    def show_equipment(self) -> None: ...

    def show_limits(self) -> None: ...

    def choose_theme(self, name: str) -> None: ...
