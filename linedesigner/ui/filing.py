"""The File menu's work: new, open, save and export."""

from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, Qt
from PySide6.QtWidgets import QApplication, QFileDialog, QMessageBox, QWidget

from linedesigner.drawing.theme import LIGHT
from linedesigner.files.bundled import SAMPLES
from linedesigner.files.design_file import SUFFIX
from linedesigner.files.formats import READABLE, load, save
from linedesigner.files.task_table import parse_table
from linedesigner.model.errors import DesignError
from linedesigner.model.validation import validate
from linedesigner.reports.export import export_report
from linedesigner.reports.sections import Report
from linedesigner.solvers.ranges import suggested_cycle_time
from linedesigner.ui.banner import Banner
from linedesigner.ui.document import BLANK
from linedesigner.ui.live import LiveBalance
from linedesigner.ui.session import Backup, Recovery, Settings

Answer = QMessageBox.StandardButton


class Filing(QObject):
    def __init__(self, window: QWidget, live: LiveBalance, banner: Banner, settings: Settings) -> None:
        super().__init__(window)
        self.window, self.document, self.live, self.banner = window, live.document, live, banner
        self.settings, self.recovery = settings, Recovery(live.document, banner.alarm, self)
        self.folder = next((path.parent for path in settings.recent), Path.home())

    @property
    def title(self) -> str:
        return self.document.path.name if self.document.path else self.document.design.name or "Untitled"

    def new(self) -> None:
        self.close()

    def close(self) -> bool:
        """Put a blank design in place of the open one, unless the user objects."""
        if may := self.may_discard():
            self.document.open(BLANK, None)
        return may

    def open_clipboard(self) -> None:
        try:
            design = parse_table(QApplication.clipboard().text())
            validate(design)
        except DesignError as error:
            self.banner.alarm(
                f"Copy the task list in your spreadsheet first, with its header row. The clipboard: {error}."
            )
            return
        if self.may_discard():
            self.document.open(replace(design, cycle_time=suggested_cycle_time(design)), None)
            self.document.history.resetClean()

    def offer_recovery(self) -> None:
        if backup := self.recovery.orphan():
            remedies = ("Recover", partial(self._recover, backup)), ("Discard", backup.discard)
            self.banner.note("Line Designer ended last time with unsaved work.", *remedies)

    def _recover(self, backup: Backup) -> None:
        try:
            design, path = backup.read()
        except DesignError as error:
            self.banner.alarm(str(error))
            return
        if self.may_discard():
            self.document.open(design, path)
            self.document.history.resetClean()
            self.recovery.back_up()
            backup.discard()
            self.offer_recovery()

    def choose_and_open(self) -> None:
        patterns = " ".join(f"*{suffix}" for suffix in (*READABLE, ".IN2"))
        kinds = f"Designs and task lists ({patterns});;All files (*)"
        name, _ = QFileDialog.getOpenFileName(self.window, "Open", str(self.folder), kinds)
        if name:
            self.open(Path(name))

    def open(self, path: Path) -> None:
        """Samples and imports get no path, so that Save never writes over them."""
        try:
            design = load(path)
        except DesignError as error:
            self.banner.alarm(str(error))
            return
        if not self.may_discard():
            return
        is_sample = SAMPLES.resolve() in path.resolve().parents
        if not is_sample:
            self.folder = path.resolve().parent
            self.settings.add_recent(path)
        cycle_time = design.cycle_time or (
            design.balance.cycle_time if design.balance else suggested_cycle_time(design)
        )
        is_own = path.suffix.lower() == SUFFIX and not is_sample
        self.document.open(replace(design, cycle_time=cycle_time), path.resolve() if is_own else None)
        if not (design.cycle_time or design.balance):
            self.banner.note(
                f"{path.name} gives no cycle time, so {design.duration(cycle_time)} is used. Set yours below."
            )

    def save(self) -> bool:
        return self._save_to(self.document.path) if self.document.path else self.save_as()

    def save_as(self) -> bool:
        path = self.choose_target("Save as", "Line Designer design", SUFFIX)
        return path is not None and self._save_to(path)

    def _save_to(self, path: Path) -> bool:
        try:
            save(self.live.design_to_save(), path)
        except DesignError as error:
            self.banner.alarm(f"{error}. Your work is still here; try Save as.")
            return False
        self.document.path = path
        self.settings.add_recent(path)
        self.document.history.setClean()
        self.document.saved.emit()
        return True

    def export(self, kind: str, suffix: str) -> None:
        if not self.live.has_balance:
            self.banner.alarm("There is no balance to export yet.")
        elif path := self.choose_target("Export", kind, suffix):
            try:
                export_report(
                    Report(replace(self.live.scene, theme=LIGHT), self.live.result, self.live.staffing.value), path
                )
            except DesignError as error:
                self.banner.alarm(str(error))
            else:
                self.banner.note(f"Exported {path}")

    def choose_target(self, title: str, kind: str, suffix: str) -> Path | None:
        stem = self.document.path.stem if self.document.path else self.title
        stem = "".join(char if char.isalnum() or char in " -_" else " " for char in stem).strip()[:80]
        name, _ = QFileDialog.getSaveFileName(
            self.window, title, str(self.folder / f"{stem}{suffix}"), f"{kind} (*{suffix})"
        )
        if not name:
            return None
        path = Path(name if name.lower().endswith(suffix) else name + suffix)
        # The dialog has asked only about the name as it was typed.
        if (
            path != Path(name)
            and path.exists()
            and self.ask(f"Replace {path.name}?", Answer.Yes | Answer.No) != Answer.Yes
        ):
            return None
        self.folder = path.parent
        return path

    def may_discard(self) -> bool:
        if self.document.history.isClean():
            return True
        answer = self.ask(f"Save your changes to {self.title}?", Answer.Save | Answer.Discard | Answer.Cancel)
        return answer == Answer.Discard or (answer == Answer.Save and self.save())

    def ask(self, question: str, answers: Answer) -> Answer:
        box = QMessageBox(QMessageBox.Icon.Question, "Line Designer", question, answers, self.window)
        box.setTextFormat(Qt.TextFormat.PlainText)
        box.deleteLater()
        return Answer(box.exec())
