"""Runs in the browser as each kernel starts, before any cell. python.js puts it there."""

import hashlib
import io
import json
import logging
import runpy
import sys
import sysconfig
import zipfile
from importlib import import_module, invalidate_caches
from importlib.machinery import ModuleSpec, PathFinder
from pathlib import Path

from IPython import get_ipython

site, pyodide = import_module("lifetable_site"), import_module("pyodide_js")  # both are JavaScript
PACKAGES = json.loads(site.lock)["packages"]
PROVIDERS = {module: name for name, package in PACKAGES.items() for module in package["imports"]}
NEVER_STALE = (1).to_bytes(4, "little")  # a .pyc file's flags for "do not compare with the source" (PEP 552)


def start() -> None:
    sys.meta_path.insert(sys.meta_path.index(PathFinder) + 1, FetchWhenImported())
    if shell := get_ipython():
        shell.Completer.use_jedi = False  # it is not on the site; IPython's own completion serves
    if "" in sys.path:  # the student's files are slow to look through, so look there last
        sys.path.remove("")
        sys.path.append("")
    # Load the slow libraries while the student reads the first paragraph, with no news of matplotlib's font cache.
    logging.getLogger("matplotlib.font_manager").setLevel(logging.ERROR)
    for library in ("pandas", "matplotlib.figure", "anywidget"):
        import_module(library)
    # By its path, since its name would import the whole kit, which a notebook may not want.
    runpy.run_path(f"{sysconfig.get_path('purelib')}/lifetable_helpers/display/traps.py")["install"]()
    if site.keep_bytecode:
        site.keep_bytecode(packed_bytecode())
    sys.dont_write_bytecode = True


class FetchWhenImported:
    """Pyodide fetches only what a cell itself imports. This also serves an import inside a function."""

    def find_spec(self, module: str, path: object = None, target: object = None) -> ModuleSpec | None:
        if module not in PROVIDERS:
            return None
        install(PROVIDERS[module])
        return PathFinder.find_spec(module)


def install(name: str) -> None:
    package = PACKAGES[name.replace("_", "-")]
    if hasattr(pyodide.loadedPackages, package["name"]):
        return
    for needed in package["depends"]:
        install(needed)
    fetched = site.fetch_now(package["file_name"])
    content = b"" if fetched is None else fetched.to_bytes()
    if hashlib.sha256(content).hexdigest() != package["sha256"]:
        raise import_module("lifetable_helpers").LifeTableError(
            f"This step needs {name}, which could not be fetched. Check your connection, and try again."
        )
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if package["install_dir"] == "dynlib":
            archive.extractall("/usr/lib")
            for library in archive.namelist():
                site.link_library(library)
        else:
            archive.extractall(sysconfig.get_path("purelib"))
    setattr(pyodide.loadedPackages, package["name"], "default channel")
    invalidate_caches()


def packed_bytecode() -> bytes:
    """Zip what has been compiled. Each kernel unpacks the same sources with new dates, so dates must not count."""
    folder, packed = Path(str(sys.pycache_prefix)), io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for path in folder.glob("lib/**/*.pyc"):
            code = path.read_bytes()
            archive.writestr(path.relative_to(folder).as_posix(), code[:4] + NEVER_STALE + code[8:])
    return packed.getvalue()
