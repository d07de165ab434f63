"""Explorers and the upload button on Colab's ipywidgets and IPython, in Chromium.

Colab's own page cannot be had, so the classic Notebook stands in: it has version 7's front end too.
"""

import os
import secrets
import socket
import subprocess
from pathlib import Path

import nbformat
import psutil
import pytest
from harness import PATIENCE, QUIET, find_chromium
from playwright.sync_api import expect, sync_playwright

import lifetable_helpers as lt

COLAB = [
    "anywidget",
    "ipywidgets==7.7.1",
    "ipython==7.34.0",
    "ipykernel==6.17.1",
    "notebook==6.5.7",
    "traitlets==5.7.1",
]
SCIENCE = ["numpy", "pandas", "matplotlib", "scipy"]
EXPLORERS = [f"lt.explore.{name}()" for name in lt.explore.__all__]
CELLS = ["import lifetable_helpers as lt", *EXPLORERS, "button = lt.upload()\nbutton", "lt.read_table(button).e0"]


@pytest.fixture
def address(uv, tmp_path):
    """That of a notebook of CELLS, on a server with Colab's packages."""
    if not find_chromium():
        pytest.skip("no Chromium or Chrome was found on PATH")
    python = tmp_path / "env" / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
    if uv("venv", "--python=3.11", "--no-python-downloads", tmp_path / "env").returncode:
        pytest.skip("these old packages need Python 3.11")
    done = uv("pip", "install", "--python", python, *COLAB, *SCIENCE)
    assert done.returncode == 0, done.stderr

    kernel = {"kernelspec": {"name": "python3", "display_name": "Python"}}
    cells = [nbformat.v4.new_code_cell(source) for source in CELLS]
    nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata=kernel), tmp_path / "all.ipynb")
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    token = secrets.token_hex(24)
    private = ["JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR", "IPYTHONDIR"]
    variables = os.environ | {name: str(tmp_path / name) for name in private}
    variables |= {"PYTHONPATH": str(Path(lt.__file__).parents[1]), "JUPYTER_TOKEN": token}
    command = [python, "-m", "notebook", "--no-browser", "--allow-root", "--ip=127.0.0.1", f"--port={port}"]
    with subprocess.Popen(command, cwd=tmp_path, env=variables, stderr=subprocess.PIPE, encoding="utf-8") as server:
        try:
            assert any("is running at" in line for line in server.stderr)
            yield f"http://127.0.0.1:{port}/notebooks/all.ipynb?token={token}"
        finally:
            for kernel_process in psutil.Process(server.pid).children(recursive=True):
                kernel_process.kill()
            server.kill()


def test_every_explorer_follows_a_drag_and_an_upload_is_read(address):
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=find_chromium(), args=QUIET).new_page()
        page.set_default_timeout(PATIENCE)
        page.goto(address)
        page.wait_for_function("window.Jupyter?.notebook?.kernel?.widget_manager")
        page.wait_for_function("Jupyter.notebook.kernel.info_reply.status")

        def run(place):
            page.evaluate(f"Jupyter.notebook.execute_cells([{place}])")
            return page.locator(".code_cell").nth(place).locator(".output")

        run(0)  # wait for it, since this front end loses widgets that are made while it is still starting
        page.wait_for_function("Jupyter.notebook.get_cell(0).input_prompt_number === 1")
        for place in range(1, len(EXPLORERS) + 1):
            output = run(place)
            words = output.locator(".lt-words").inner_text()
            output.locator(".ui-slider-handle").first.hover()
            track = output.locator(".ui-slider").first.bounding_box()
            page.mouse.down()
            page.mouse.move(track["x"] + track["width"], track["y"], steps=3)
            page.mouse.up()
            expect(output.locator(".lt-words")).not_to_have_text(words, use_inner_text=True, timeout=PATIENCE)

        upload = run(len(CELLS) - 2)
        for name, survivors, e0 in ("first.csv", 5, "1.0"), ("second.csv", 10, "1.5"):
            with page.expect_file_chooser() as chooser:
                upload.get_by_role("button", name="Choose a file").click()
            content = f"age,nx\n0,10\n1,{survivors}\n".encode()
            chooser.value.set_files({"name": name, "mimeType": "text/csv", "buffer": content})
            expect(upload).to_contain_text(f"Received {name}", timeout=PATIENCE)
            expect(run(len(CELLS) - 1)).to_contain_text(e0, timeout=PATIENCE)
        expect(page.locator(".output_error, .output_stderr")).to_have_count(0)
