"""The code in page/, as an extension of JupyterLab, for a laptop and for the site alike."""

import hashlib
import json
from pathlib import Path
from typing import Any

from ..display.widgets import PAGE
from ..storage.atomic import write_atomically

NAME = "lifetable"
FOR_INSTRUCTORS = "instructor_guide.ipynb"  # its cells write files, so it never runs itself
NEEDS_SCIPY = "needs-scipy"  # the tag of a lesson's first cell that imports SciPy, which is slow to load on the site


def install(folder: Path, files: dict[str, Path], place: str = "") -> str:
    """Write the extension for a course of these files. Return its code's path within `folder`.

    That path changes with the code, since a browser is told to keep an extension's files for good.
    """
    names = [name for name in files if name.endswith(".ipynb") and "/" not in name and name != FOR_INSTRUCTORS]
    lessons = [_lesson(files[name]) for name in names]
    contents = {path.relative_to(PAGE).as_posix(): path.read_bytes() for path in sorted(PAGE.rglob("*.[jc]s*"))}
    contents["course.json"] = json.dumps({"place": place, "lessons": lessons}).encode()
    code = f"static/{hashlib.sha256(b''.join(contents.values())).hexdigest()[:12]}"
    for name, content in contents.items():
        write_atomically(folder / code / name, content)
    about = {
        "extension": True,
        "disabledExtensions": ["@jupyterlab/notebook-extension:cell-executor"],  # lab/plugin.js provides another
        "_build": {"load": f"{code}/lab/remoteEntry.js", "extension": "./extension"},
    }
    write_atomically(folder / "package.json", json.dumps({"name": NAME, "version": "1.0.0", "jupyterlab": about}))
    return code


def _lesson(path: Path) -> dict[str, Any]:
    """How the page knows a lesson, and the code that it may run there unasked."""
    cells = json.loads(path.read_bytes())["cells"]
    code = {cell["id"]: "".join(cell["source"]) for cell in cells if cell["cell_type"] == "code"}
    slow = [code[cell["id"]] for cell in cells if NEEDS_SCIPY in cell["metadata"].get("tags", [])]
    return {"name": path.stem, "first_cell": cells[0]["id"], "code": code, "needs_scipy": slow[0] if slow else ""}
