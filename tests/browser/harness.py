"""Drive the real `lifetable lab` with Playwright. The browser tests and the benchmarks both use this."""

import json
import os
import re
import secrets
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager, nullcontext, suppress
from pathlib import Path
from urllib.parse import quote

import nbformat
import psutil
from playwright.sync_api import expect, sync_playwright

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]
PATIENCE = 120_000  # milliseconds
PANEL = "(window.jupyterapp?.shell.currentWidget)"
NO_PLUGIN = """export const plugins = ({INotebookCellExecutor, runCell}) =>
    [{id: "plain", autoStart: true, provides: INotebookCellExecutor, activate: () => ({runCell})}]"""


def find_chromium():
    names = ["chromium", "chromium-browser", "google-chrome", "chrome"]
    return next(filter(None, map(shutil.which, names)), None)


class Notebook:
    """A notebook open in a browser tab. `page` is Playwright's."""

    def __init__(self, page):
        self.page = page

    def command(self, name, **arguments):
        """Run one of JupyterLab's commands, and wait for it to finish."""
        script = "async ([name, given]) => { await jupyterapp.commands.execute(name, given) }"
        self.page.evaluate(script, [name, arguments])

    def run_all(self):
        self.command("notebook:run-all-cells")

    def save(self):
        self.command("docmanager:save")

    def contents(self):
        """The notebook as it would be saved."""
        return nbformat.reads(self.page.evaluate(f"{PANEL}.content.model.toString()"), as_version=4)

    def sources(self):
        """The text of every cell, in order."""
        return self.page.evaluate(f"{PANEL}.content.widgets.map(cell => cell.model.sharedModel.getSource())")

    def find(self, text, after=-1):
        """The place of the first code cell, beyond the place `after`, that holds `text`."""
        kinds = self.page.evaluate(f"{PANEL}.content.widgets.map(cell => cell.model.type)")
        for place, source in enumerate(self.sources()):
            if place > after and kinds[place] == "code" and text in source:
                return place
        raise AssertionError(f"no code cell holds {text!r}")

    def cell(self, place):
        return self.page.locator(".jp-NotebookPanel:visible .jp-Cell").nth(place)

    def output(self, place):
        return self.cell(place).locator(".jp-OutputArea")

    def run(self, place):
        self.page.evaluate(f"{PANEL}.content.activeCellIndex = {place}")
        self.command("notebook:run-cell")
        return self.output(place)

    def type(self, place, source):
        """Replace a cell's text from the keyboard, run it with Ctrl+Enter, and return its output."""
        count = f"{PANEL}.content.widgets[{place}].model.executionCount"
        self.page.evaluate(f"{count} = null")
        self.cell(place).locator(".cm-content").click()
        self.page.keyboard.press("ControlOrMeta+a")
        self.page.keyboard.insert_text(source)
        self.page.keyboard.press("ControlOrMeta+Enter")
        self.page.wait_for_function(f"{count} !== null")
        return self.output(place)

    def errors(self):
        """The text of every traceback and warning."""
        return self.page.locator("[data-mime-type='application/vnd.jupyter.stderr']").all_inner_texts()

    def drag(self, handle, share, steps=12):
        """Drag a slider's handle with the mouse, to a share of the way along its track."""
        handle.evaluate("e => e.scrollIntoView({block: 'center'})")
        handle.hover()
        track = handle.locator("xpath=ancestor::*[contains(@class, 'noUi-base')]").bounding_box()
        self.page.mouse.down()
        self.page.mouse.move(track["x"] + share * track["width"], track["y"], steps=steps)
        self.page.mouse.up()

    def alive(self):
        """Wait until the notebook, if it is one of the course's, has run itself."""
        self.page.wait_for_function(f"{PANEL}?.context?.isReady && {PANEL}.node.dataset.ltRunning !== 'yes'")
        return self

    def card(self, name):
        return self.output(self.find(f'"{name}")')).locator(".lt-card")


class Lab:
    """A running JupyterLab. `folder` is the student's, and holds the lessons; other files may be put there."""

    def __init__(self, folder, address, token, browser):
        self.folder, self.address, self.token, self.browser = folder, address, token, browser
        self.contexts = []

    def write(self, name, *sources):
        """Make a notebook of these code cells."""
        kernel = {"kernelspec": {"name": "python3", "display_name": "Python"}}
        cells = [nbformat.v4.new_code_cell(source) for source in sources]
        nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata=kernel), self.folder / name)
        return name

    def visit_notebook(self, name, beside=None, width=1366, height=900, dark=False, touch=False, scale=1, plain=False):
        """Go to a notebook, by its path within `folder`: in a new browser, or in a tab `beside` another page.

        With `plain`, it is as in any other JupyterLab, without the kit's extension.
        """
        looks = {"viewport": {"width": width, "height": height}, "color_scheme": "dark" if dark else "light"}
        if beside is None:
            self.contexts.append(self.browser.new_context(**looks, device_scale_factor=scale, has_touch=touch))
        page = (beside.context if beside else self.contexts[-1]).new_page()
        page.set_default_timeout(PATIENCE)
        if plain:
            page.route("**/lab/plugin.js", lambda route: route.fulfill(body=NO_PLUGIN, content_type="text/javascript"))
        path = quote(Path(name).as_posix())
        page.goto(f"{self.address}/lab/workspaces/{secrets.token_hex(4)}/tree/{path}?token={self.token}")
        return page

    def open(self, name, **options):
        """The same, and wait for its kernel, and for a lesson to have run itself."""
        page = self.visit_notebook(name, **options)
        page.wait_for_function(f"{PANEL}?.sessionContext?.session?.kernel?.connectionStatus === 'connected'")
        page.evaluate(f"async () => {{ await jupyterapp.restored; await {PANEL}.sessionContext.session.kernel.info }}")
        page.locator("#jupyterlab-splash").wait_for(state="detached")
        return Notebook(page).alive()

    def close_notebooks(self):
        """Close every browser, and stop every kernel."""
        while self.contexts:
            self.contexts.pop().close()
        api = self.browser.new_context(extra_http_headers={"Authorization": f"token {self.token}"})
        for session in api.request.get(f"{self.address}/api/sessions").json():
            api.request.delete(f"{self.address}/api/sessions/{session['id']}")
        api.close()


@contextmanager
def running_lab(playwright=None):
    """Start `lifetable lab` on loopback, with none of the user's own settings, and a browser to look at it."""
    with tempfile.TemporaryDirectory(prefix="lifetable-", ignore_cleanup_errors=True) as name:
        home = Path(name)
        settings = {
            "JUPYTER_CONFIG_DIR/jupyter_lab_config.json": {"LabApp": {"expose_app_in_browser": True}},
            "JUPYTERLAB_SETTINGS_DIR/@jupyterlab/apputils-extension/themes.jupyterlab-settings": {
                "adaptive-theme": True
            },
        }
        for path, values in settings.items():
            (home / path).parent.mkdir(parents=True)
            (home / path).write_text(json.dumps(values), encoding="utf-8")
        private = [
            "JUPYTER_CONFIG_DIR",
            "JUPYTERLAB_SETTINGS_DIR",
            "JUPYTER_DATA_DIR",
            "JUPYTER_RUNTIME_DIR",
            "IPYTHONDIR",
        ]
        environment = os.environ | {variable: str(home / variable) for variable in private}
        with socket.create_server(("127.0.0.1", 0)) as unused:  # so that two of these can start at once
            environment["JUPYTER_PORT"] = str(unused.getsockname()[1])
        command = [sys.executable, "-u", "-m", "lifetable_helpers", "lab", str(home / "my lessons"), "--no-browser"]
        with (home / "log").open("wb") as log:
            server = subprocess.Popen(command, env=environment, stdout=log, stderr=log, stdin=subprocess.DEVNULL)
        try:
            with nullcontext(playwright) if playwright else sync_playwright() as playwright:
                browser = playwright.chromium.launch(executable_path=find_chromium(), args=QUIET)
                expect.set_options(timeout=60_000)
                yield Lab(home / "my lessons", *_link(server, home), browser)
                browser.close()
        finally:
            _stop(server)


def _link(server, home):
    """The address and token that the server prints, once it is listening."""
    deadline, log = time.monotonic() + PATIENCE / 1000, ""
    while server.poll() is None and time.monotonic() < deadline:
        log = (home / "log").read_text(encoding="utf-8", errors="replace")
        link = re.search(r"(http://127\.0\.0\.1:\d+)/\S*token=(\w+)\s", log)
        if link and any(home.glob("JUPYTER_RUNTIME_DIR/jpserver-*.json")):
            return link.groups()
        time.sleep(0.2)
    raise RuntimeError(f"JupyterLab did not start:\n{log}")


def _stop(server):
    with suppress(psutil.NoSuchProcess):
        parent = psutil.Process(server.pid)
        family = [parent, *parent.children(recursive=True)]
        parent.terminate()
        parent.wait(30)
        for process in psutil.wait_procs(family, timeout=1)[1]:
            process.kill()
