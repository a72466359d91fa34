"""The command that imports the plant's DXF."""

from pathlib import Path

from PySide6.QtWidgets import QFileDialog

from linedesigner.files.dxf.plant import Plant, with_plant
from linedesigner.ui.commands.file import FileCommands
from linedesigner.ui.dialogs.dxf import DxfDialog
from linedesigner.ui.widgets.style import action, show_dialog
from linedesigner.ui.workspace import Workspace


class PlantDrawing:
    def __init__(self, filing: FileCommands, workspace: Workspace) -> None:
        self.filing, self.workspace, self.document = filing, workspace, filing.document
        self.choose = action(filing.window, "Import the plant's DXF…", self._choose, symbol="floor-plan")
        filing.drawing_opened.connect(self.open)

    def _choose(self) -> None:
        folder = str(self.filing.folder)
        name, _ = QFileDialog.getOpenFileName(self.filing.window, "Plant drawing", folder, "Drawings (*.dxf *.DXF)")
        if name:
            self.open(Path(name))

    def open(self, path: Path) -> None:
        def take(plant: Plant, clear: bool) -> None:
            if not self.workspace.isVisible():  # on the start page, the drawing begins a new design
                self.filing.close()
            if self.document.edit("Import plant drawing", lambda: with_plant(self.document.design, plant, clear)):
                self.filing.sources.add(path.resolve())
                self.workspace.show_view("Floor")
                advice = " Drag the lines into place, or use Arrange lines." if self.document.design.task_count else ""
                self.filing.banner.note(f"Imported {plant.contents} from {path.name}.{advice}")

        show_dialog(DxfDialog(self.filing.window, self.filing.live.theme, self.document.design, path, take))
