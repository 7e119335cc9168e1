"""Drives FreeCAD's window as a user does: commands, keys and buttons."""

import os
import subprocess
import sys
import time
import traceback
from contextlib import contextmanager
from pathlib import Path

import FreeCAD as App
import FreeCADGui as Gui
from PySide import QtCore, QtGui, QtWidgets

WINDOW = Gui.getMainWindow()
Button = QtWidgets.QDialogButtonBox
PICTURES = os.environ.get("GEARCAD_PICTURES")
uncaught = []  # Qt swallows an exception in a slot
sys.excepthook = lambda *raised: uncaught.append("".join(traceback.format_exception(*raised)))


def pump(milliseconds=20):
    loop = QtCore.QEventLoop()
    QtCore.QTimer.singleShot(milliseconds, loop.quit)
    loop.exec_()


def wait_for(condition, seconds=200):
    """The limit only ends a test that would otherwise hang."""
    end = time.monotonic() + seconds
    while not (found := condition()):
        assert time.monotonic() < end and not uncaught, uncaught or "this never came"
        pump()
    return found


def start(size=(800, 400)):
    """The window is small, since the software renderer pays by the pixel."""
    App.ParamGet("User parameter:BaseApp/Preferences/NotificationArea").SetBool("NotificationAreaEnabled", False)
    App.ParamGet("User parameter:BaseApp/Preferences/View").SetBool("UseNavigationAnimations", False)
    QtWidgets.QApplication.setAttribute(QtCore.Qt.AA_DontUseNativeDialogs)
    App.ParamGet("User parameter:BaseApp/Preferences/View").SetInt("AntiAliasing", 0)
    if not PICTURES:  # tessellation for the display is most of these tests' time
        App.ParamGet("User parameter:BaseApp/Preferences/Mod/Part").SetFloat("MeshDeviation", 2)
        App.ParamGet("User parameter:BaseApp/Preferences/Mod/Part").SetFloat("MeshAngularDeflection", 60)
    WINDOW.findChild(QtWidgets.QMdiArea).closeAllSubWindows()  # the start page is painted under every view
    WINDOW.showNormal()
    WINDOW.setGeometry(0, 0, *((1400, 950) if PICTURES else size))
    WINDOW.activateWindow()
    Gui.activateWorkbench("GearcadWorkbench")
    pump(200)


def visible(kind, name=None):
    return [each for each in WINDOW.findChildren(kind, *[name] * bool(name)) if each.isVisible()]


def widget(name):
    return wait_for(lambda: visible(QtWidgets.QWidget, name), 20)[0]


def run(command, *selection):
    Gui.Selection.clearSelection()
    for obj in selection:
        Gui.Selection.addSelection(obj)
    Gui.runCommand(f"Gearcad_{command}")
    pump()


def _key(target, key, text=""):
    for kind in (QtCore.QEvent.KeyPress, QtCore.QEvent.KeyRelease):
        QtWidgets.QApplication.sendEvent(target, QtGui.QKeyEvent(kind, key, QtCore.Qt.NoModifier, text))


def type_in(name, text):
    field = widget(name)
    field.setFocus()
    (field.findChild(QtWidgets.QLineEdit) or field).selectAll()
    for letter in text:
        _key(field, ord(letter.upper()), letter)


def settle():
    """Waits until the open panel has rebuilt what was typed."""
    from gearcad_workbench.gui.alerts import silenced

    wait_for(lambda: not any(panel.timer.isActive() for panel in silenced), 120)


def searched():
    """Presses a train's Search, and waits for its end."""
    button = widget("search")
    button.click()
    wait_for(lambda: button.text() == "Search")


def is_in_sight(target):
    """Whether all of a widget's height is within the panel, without scrolling."""
    return target.visibleRegion().boundingRect().height() == target.height()


def tab(title):
    tabs = widget("tabs")
    tabs.setCurrentIndex([tabs.tabText(index).rstrip("!") for index in range(tabs.count())].index(title))


def press(button):
    wait_for(lambda: [box for box in visible(Button) if box.button(button)], 20)[0].button(button).click()
    pump()


def message():
    """The text of the message that is shown, which is then closed."""
    box = wait_for(lambda: visible(QtWidgets.QMessageBox))[0]
    text = box.text()
    box.close()
    pump()
    return text


def choose_file(path):
    """Answers the next file dialog."""

    def answer():
        if not (dialogs := visible(QtWidgets.QFileDialog)):
            return QtCore.QTimer.singleShot(20, answer)
        dialogs[0].findChild(QtWidgets.QLineEdit, "fileNameEdit").setText(str(path))
        return QtCore.QMetaObject.invokeMethod(dialogs[0], "accept")

    QtCore.QTimer.singleShot(20, answer)


class _Browser(QtCore.QObject):
    def __init__(self):
        super().__init__()
        self.visited = []

    @QtCore.Slot(QtCore.QUrl)
    def visit(self, url):
        self.visited.append(Path(url.toLocalFile()))


@contextmanager
def browsed():
    """Lists the files that are opened in the browser meanwhile."""
    browser = _Browser()
    QtGui.QDesktopServices.setUrlHandler("file", browser, "visit")
    try:
        yield browser.visited
    finally:
        QtGui.QDesktopServices.unsetUrlHandler("file")


def send(*words):
    """Keys and clicks from the X server. Unlike events that a test hands to a widget, these can be lost on the way."""
    subprocess.run(["xdotool", *map(str, words)], check=True)


def show_report_view(shown=True):
    WINDOW.findChild(QtWidgets.QDockWidget, "Report view").setVisible(shown)
    WINDOW.findChild(QtWidgets.QDockWidget, "Model").raise_()


def picture(name):
    """With GEARCAD_PICTURES set to a folder, the tests leave screenshots there."""
    if PICTURES:
        pump(700)
        path = Path(PICTURES, f"{name}-{'.'.join(App.Version()[:2])}.png")
        QtWidgets.QApplication.primaryScreen().grabWindow(WINDOW.winId()).save(str(path))


def tear_down():
    while QtCore.QThreadPool.globalInstance().activeThreadCount():  # TechDraw does not survive its document's closing
        wait_for(lambda: not QtCore.QThreadPool.globalInstance().activeThreadCount())
        pump(300)
    boxes = [box.text() for box in visible(QtWidgets.QMessageBox)]
    for _ in boxes:
        message()
    if Gui.Control.activeDialog():
        press(Button.Cancel if any(box.button(Button.Cancel) for box in visible(Button)) else Button.Close)
    raised, uncaught[:] = list(uncaught), []
    assert not raised and not boxes, "\n".join(raised + boxes)
