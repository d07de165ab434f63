"""The site, where JupyterLite, Pyodide, a browser or a web host would let it down."""

import shutil
import tarfile
import time
from contextlib import closing
from pathlib import Path

import pytest
from firefox import firefox_tab
from harness import PATIENCE
from playwright.sync_api import expect
from site_harness import Counting, Visitor, hosting

from lifetable_helpers import LifeTableError
from lifetable_helpers.hosting.site import service_worker

IDLE_SECONDS = 90  # well past a first heartbeat at 20, and the 30 more after which Firefox stops an idle worker
AS_AN_IPAD = """
Object.defineProperty(WorkerNavigator.prototype, "platform", { value: "MacIntel" });
Object.defineProperty(WorkerNavigator.prototype, "userAgent", { value: "Macintosh AppleWebKit/605 Safari/605" });
"""
# Start some kernels in this tab. `run` gives what code prints in one of them, the name of its error, or "hung".
KERNELS = """async (count) => {
  await jupyterapp.restored;
  const start = () => jupyterapp.serviceManager.kernels.startNew({ name: "python" });
  const kernels = await Promise.all(Array.from({ length: count }, start));
  window.run = async (n, code) => {
    let said = "";
    const future = kernels[n].requestExecute({ code });
    future.onIOPub = ({ content }) => { said += content.text ?? content.ename ?? "" };
    await Promise.race([future.done, new Promise((done) => setTimeout(() => done((said += "hung")), PATIENCE))]);
    return said.trim();
  };
  await Promise.all(kernels.map((_, n) => run(n, "pass")));
}""".replace("PATIENCE", str(PATIENCE))


@pytest.fixture
def own_host(host, tmp_path):
    """A copy of the site, which a test may change."""
    with hosting(shutil.copytree(host.folder, tmp_path / "site")) as own:
        yield own


@pytest.fixture
def own_visitor(playwright, own_host, tmp_path):
    with closing(Visitor(playwright, own_host, tmp_path / "profile")) as visitor:
        yield visitor


def test_an_ipad_and_a_host_that_gives_wasm_the_wrong_type(own_host, own_visitor, monkeypatch):
    monkeypatch.setitem(Counting.extensions_map, ".wasm", "text/plain")
    script = own_host.folder / "python" / "python.js"
    script.write_bytes(AS_AN_IPAD.encode() + script.read_bytes())
    notebook = own_visitor.open(own_visitor.write("ipad.ipynb", "import js; print(js.navigator.platform)"))
    notebook.run_all()
    expect(notebook.output(0)).to_have_text("iPad")


@pytest.mark.parametrize(
    ("name", "fault"),
    [("pyodide.asm.wasm", "missing"), ("pyodide.asm.wasm", "cut short"), ("python_stdlib.zip", "missing")],
)
def test_a_runtime_that_cannot_be_used_is_reported(own_host, own_visitor, name, fault):
    path = own_host.folder / "python" / name
    if fault == "missing":
        path.unlink()
    else:
        path.write_bytes(path.read_bytes()[:100_000])
    page = own_visitor.visit(f"lab/index.html?path={own_visitor.write('empty.ipynb', '')}")
    expect(page.locator("#lt-bar")).to_have_attribute("data-status", "failed")


def test_an_older_worker_is_replaced_and_two_kernels_then_get_their_own_files(host, own_host, own_visitor):
    import jupyterlite_core

    with tarfile.open(next(Path(jupyterlite_core.__file__).parent.glob("*.tgz"))) as unmended:
        for name in service_worker.MENDS:
            (own_host.folder / name).write_bytes(unmended.extractfile(f"package/{name}").read())
    page = own_visitor.visit("lab/index.html")
    page.wait_for_function("window.jupyterapp?.serviceManager.isReady")
    for n in "01":
        file = {"name": f"{n}.txt", "type": "file", "format": "text", "content": f"file {n}"}
        page.evaluate("file => jupyterapp.serviceManager.contents.save(file.name, file)", file)

    for name in service_worker.MENDS:
        shutil.copyfile(host.folder / name, own_host.folder / name)
    page.add_init_script("navigator.serviceWorker.oncontrollerchange = () => { window.replaced = true }")
    page.reload()
    page.wait_for_function("window.replaced && window.jupyterapp")
    page.evaluate(KERNELS, 2)
    reads = "print({open(N + '.txt').read() for _ in range(40)})"
    both = "code => Promise.all([0, 1].map(n => run(n, code.replace('N', `'${n}'`))))"
    assert page.evaluate(both, reads) == ["{'file 0'}", "{'file 1'}"]


def test_a_jupyterlite_that_cannot_be_mended_stops_the_build(tmp_path):
    (tmp_path / "service-worker.js").write_text("// another version")
    with pytest.raises(LifeTableError, match=r"service-worker\.js is not as the kit expects"):
        service_worker.mend(tmp_path)


def test_python_writes_a_file_after_a_pause_in_firefox(firefox, host, tmp_path):
    with firefox_tab(firefox, tmp_path, f"{host.address}lab/index.html") as value:
        value("new Promise(done => setInterval(() => window.jupyterapp && done(), 100))")
        value(f"({KERNELS})(1)")
        value("window.beats = 0; const usual = fetch; fetch = (...a) => (beats += /heartbeat/.test(a[0]), usual(...a))")
        time.sleep(IDLE_SECONDS)
        assert value("""run(0, "with open('late.txt', 'w') as file: file.write('kept')")""") == ""
        stored = "jupyterapp.serviceManager.contents.get('late.txt', { content: true }).then(file => file.content)"
        assert value(stored) == "kept"
        assert value("beats") >= 3  # one every 20 seconds
