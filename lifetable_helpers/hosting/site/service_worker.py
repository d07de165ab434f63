"""Mend two faults in how JupyterLite 0.6.4's service worker carries Python's requests for files to the page.

- A reply names its tab but not its request, so two lessons in one tab can get each other's file.
- The heartbeat does not repeat, so the browser stops the idle worker, and Firefox may then lose a request.

A browser fetches the new worker by itself, but may keep the page's scripts for a while, or have an old tab open.
So each side works with the other's unmended form.
"""

from pathlib import Path

from ...errors import LifeTableError
from ...storage.atomic import write_atomically

# Each mend is JupyterLite's text, and what takes its place.
WORKER_MENDS = {
    "return a.pathname=t.pathname,": "return a.requestId=crypto.randomUUID(),a.pathname=t.pathname,",
    "if(c.browsingContextId!==a.browsingContextId)return;": (
        "if(c.browsingContextId!==a.browsingContextId||(c.requestId&&c.requestId!==a.requestId))return;"
    ),
}
PAGE_MENDS = {
    "this._onStdinMessage(r,t):this._onDriveMessage(t)": (
        "this._onStdinMessage(r,t,e.data.requestId):this._onDriveMessage(t,e.data.requestId)"
    ),
    "this._onDriveMessage=async e=>": "this._onDriveMessage=async(e,requestId)=>",
    "this._onStdinMessage=async(e,t)=>": "this._onStdinMessage=async(e,t,requestId)=>",
    "postMessage({response:": "postMessage({requestId,response:",
    "setTimeout(this._pingServiceWorker,": "setTimeout(()=>this._pingServiceWorker(),",
}
MENDS = {
    "service-worker.js": WORKER_MENDS,
    "build/7835.88698de.js": PAGE_MENDS,  # these two hold the same code, and the page may load either
    "build/9380.ea4e6a8.js": PAGE_MENDS,
}


def mend(site: Path) -> None:
    """Change the scripts of a JupyterLite that has just been built."""
    for name, mends in MENDS.items():
        path = site / name
        script = path.read_text(encoding="utf-8") if path.is_file() else ""
        for old, new in mends.items():
            if old not in script:
                raise LifeTableError(
                    f"JupyterLite's {name} is not as the kit expects: it lacks `{old}`. Install jupyterlite-core "
                    "again. To move to another version of it, revise hosting/site/service_worker.py."
                )
            script = script.replace(old, new)
        write_atomically(path, script)
