"""Pyodide, the Python that runs in a browser: which of its files the site needs, and where to get them."""

import hashlib
import json
import ssl
from collections.abc import Callable
from http.client import HTTPException
from pathlib import Path
from typing import Any
from urllib.request import urlopen

from ...errors import LifeTableError
from ...storage.atomic import write_atomically

VERSION = "0.27.7"
RELEASE = f"https://cdn.jsdelivr.net/pyodide/v{VERSION}/full"  # where Pyodide publishes a release file by file
TRIES = 3  # a download that breaks off once often works the next time
SECONDS_OF_SILENCE = 60  # before a download counts as broken off


def lock() -> dict[str, Any]:
    """The runtime's `info`, the hashes of its `core` files, and its `packages`, in the form of Pyodide's lock file."""
    return json.loads(Path(__file__).with_name("runtime.json").read_text(encoding="utf-8"))


def hashes() -> dict[str, str]:
    """The SHA-256 of each file that the site needs, by name."""
    runtime = lock()
    return runtime["core"] | {package["file_name"]: package["sha256"] for package in runtime["packages"].values()}


def cache() -> Path:
    """The user's folder in which downloads are kept."""
    from platformdirs import user_cache_path

    return user_cache_path("lifetable", appauthor=False) / f"pyodide-{VERSION}"


def lacking(folder: Path) -> list[str]:
    """The files that are missing from a folder, or damaged."""
    found = {name: folder / name for name in hashes() if (folder / name).is_file()}
    return [
        name for name, digest in hashes().items() if name not in found or sha256(found[name].read_bytes()) != digest
    ]


def require(folder: Path) -> Path:
    """Accept a folder that the user says holds the runtime."""
    if not folder.is_dir():
        raise LifeTableError(f"{folder} is not a folder. Leave out --runtime, and the runtime is downloaded.")
    if bad := lacking(folder):
        others = f", and so are {len(bad) - 1} other files" if len(bad) > 1 else ""
        raise LifeTableError(
            f"{folder} does not hold Pyodide {VERSION}: {bad[0]} is missing or damaged{others}. "
            "Leave out --runtime, and the runtime is downloaded."
        )
    return folder


def download(folder: Path, release: str, say: Callable[[str], None]) -> Path:
    """Fetch whatever the folder lacks. A file is kept only if it is whole, so a second try can carry on."""
    names = lacking(folder)
    for number, name in enumerate(names, 1):
        say(f"Downloading {name} ({number} of {len(names)})")
        write_atomically(folder / name, _fetch(f"{release}/{name}", hashes()[name]))
    return folder


def _fetch(address: str, digest: str) -> bytes:
    for _ in range(TRIES):
        try:
            with urlopen(address, timeout=SECONDS_OF_SILENCE, context=_trusted()) as response:
                content = response.read()
        except HTTPException:
            cause = "the download broke off"
        except OSError as error:
            cause = str(getattr(error, "reason", error))
        else:
            if sha256(content) == digest:
                return content
            cause = "it arrived damaged, with the wrong hash"
    raise LifeTableError(
        f"{address} could not be downloaded: {cause}. Run the command again, and it carries on from here. "
        f"Or unpack Pyodide {VERSION} yourself, and give its folder with --runtime."
    )


def _trusted() -> ssl.SSLContext:
    """The system's root certificates, or SSL_CERT_FILE's, and certifi's too: python.org's Python for a Mac has none."""
    import certifi

    context = ssl.create_default_context()
    context.load_verify_locations(certifi.where())
    return context


def sha256(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()
