"""Downloading Pyodide, from a release that stands on loopback."""

import hashlib
import shutil
import ssl
import subprocess
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer

import certifi
import pytest

from lifetable_helpers import LifeTableError
from lifetable_helpers.cli import main
from lifetable_helpers.hosting.site import runtime

FILES = {"pyodide.js": b"the loader" * 100, "numpy.whl": b"the arrays" * 100}


class Release(BaseHTTPRequestHandler):
    def do_GET(self):
        name = self.path[1:]
        self.server.asked.append(name)
        fault = self.server.faults.pop(0) if name == "numpy.whl" and self.server.faults else None
        self.send_response(404 if fault == "missing" else 200)
        self.send_header("Content-Length", str(len(FILES[name])))
        self.end_headers()
        self.wfile.write({"damaged": FILES[name].upper(), "broken": FILES[name][:50]}.get(fault, FILES[name]))

    def log_message(self, *_):
        pass


@pytest.fixture
def release(monkeypatch, tmp_path):
    with HTTPServer(("127.0.0.1", 0), Release) as server:
        server.asked, server.faults = [], []
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        monkeypatch.setattr(runtime, "hashes", lambda: {n: hashlib.sha256(c).hexdigest() for n, c in FILES.items()})
        monkeypatch.setattr(runtime, "RELEASE", f"http://127.0.0.1:{server.server_port}")
        monkeypatch.setattr(runtime, "cache", lambda: tmp_path / "cache")
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        yield server
        server.shutdown()


def download():
    folder = runtime.download(runtime.cache(), runtime.RELEASE, print)
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def test_each_file_is_fetched_once(release):
    assert download() == download() == FILES
    assert release.asked == list(FILES)


def test_a_file_damaged_in_the_cache_is_fetched_again(release):
    download()
    (runtime.cache() / "numpy.whl").write_bytes(b"")
    assert download() == FILES
    assert release.asked == [*FILES, "numpy.whl"]


@pytest.mark.parametrize("fault", ["damaged", "broken"])
def test_one_bad_download_is_tried_again(release, fault):
    release.faults = [fault]
    assert download() == FILES


@pytest.mark.parametrize(
    ("fault", "words"), [("damaged", "wrong hash"), ("broken", "broke off"), ("missing", "Not Found")]
)
def test_a_bad_download_is_named_and_not_kept_and_the_next_run_carries_on(release, fault, words, tmp_path, capsys):
    release.faults = [fault] * runtime.TRIES
    assert main(["site", str(tmp_path / "site")]) == 1
    message = capsys.readouterr().err
    assert "numpy.whl" in message and words in message
    assert [path.name for path in runtime.cache().iterdir()] == ["pyodide.js"]
    assert not (tmp_path / "site").exists()
    assert download() == FILES
    assert release.asked.count("pyodide.js") == 1


@pytest.mark.skipif(not shutil.which("openssl"), reason="it needs openssl to make a certificate")
@pytest.mark.parametrize("trusted_by", ["certifi", "SSL_CERT_FILE", None])
def test_a_certificate_is_trusted_by_certifi_or_by_the_system(release, trusted_by, tmp_path, monkeypatch):
    key, certificate = tmp_path / "key.pem", tmp_path / "certificate.pem"
    request = "openssl req -x509 -newkey rsa:2048 -nodes -subj /CN=release -addext subjectAltName=IP:127.0.0.1"
    subprocess.run([*request.split(), "-keyout", key, "-out", certificate], check=True, capture_output=True)
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(certificate, key)
    monkeypatch.setattr(release, "get_request", lambda: secured(context, *release.socket.accept()))
    monkeypatch.setattr(runtime, "RELEASE", runtime.RELEASE.replace("http:", "https:"))
    monkeypatch.setenv("SSL_CERT_DIR", str(tmp_path / "none"))
    monkeypatch.setenv("SSL_CERT_FILE", str(certificate if trusted_by == "SSL_CERT_FILE" else tmp_path / "none"))
    if trusted_by == "certifi":
        monkeypatch.setattr(certifi, "where", lambda: str(certificate))
    if trusted_by:
        assert download() == FILES
    else:
        with pytest.raises(LifeTableError, match="certificate verify failed"):
            download()


def secured(context, connection, address):
    return context.wrap_socket(connection, server_side=True), address


def test_a_runtime_that_is_given_is_checked(release, tmp_path):
    with pytest.raises(LifeTableError, match="is not a folder"):
        runtime.require(tmp_path / "nowhere")
    (tmp_path / "pyodide.js").write_bytes(FILES["pyodide.js"])
    (tmp_path / "numpy.whl").write_bytes(b"another version")
    with pytest.raises(LifeTableError, match=r"numpy\.whl is missing or damaged"):
        runtime.require(tmp_path)
    assert release.asked == []
