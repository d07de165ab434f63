"""start.py, run with real venv and pip but no network, on a stand-in kit that needs one tiny package."""

import ast
import json
import os
import runpy
import shutil
import ssl
import subprocess
import sys
import tempfile
import threading
import tomllib
import zipfile
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path

import pytest

START = Path(__file__).parents[1] / "start.py"
PYPROJECT = '[build-system]\nrequires = []\nbuild-backend = "backend"\nbackend-path = ["."]\n'
# Like hatchling, this names the kit's folder in a .pth file, in UTF-8.
BACKEND = """
import os, shutil, zipfile
def build_editable(wheel_directory, *arguments, **options):
    path = shutil.copy("kit-1-py3-none-any.whl", wheel_directory)
    with zipfile.ZipFile(path, "a") as wheel:
        wheel.writestr("_lifetable_helpers.pth", os.getcwd().encode("utf-8"))
    return os.path.basename(path)
"""
NEEDS = """Requires-Dist: jupyterlab
Provides-Extra: test
Provides-Extra: site
Requires-Dist: pytest; extra == "test"
Requires-Dist: builder; extra == "site"
"""


def write_wheel(folder, name, needs="", code=""):
    with zipfile.ZipFile(folder / f"{name}-1-py3-none-any.whl", "w") as wheel:
        wheel.writestr(f"{name}.py", code)
        wheel.writestr(f"{name}-1.dist-info/METADATA", f"Metadata-Version: 2.1\nName: {name}\nVersion: 1\n{needs}")
        wheel.writestr(f"{name}-1.dist-info/WHEEL", "Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n")
        wheel.writestr(f"{name}-1.dist-info/RECORD", "")


@pytest.fixture(autouse=True)
def envs(monkeypatch):
    """The folder of environments, in a stand-in home folder. pytest's own folders are too long for Windows."""
    with tempfile.TemporaryDirectory() as name:
        home = Path(name).resolve() / "Álvaro"
        monkeypatch.setenv("HOME", str(home))
        monkeypatch.setenv("USERPROFILE", str(home))
        monkeypatch.delenv("LIFETABLE_ENVS", raising=False)
        yield home / ".lifetable-envs"


@pytest.fixture
def kit(tmp_path):
    kit = tmp_path / "Año 2" / "life tables"
    for name in ("lifetable_helpers/__init__.py", "matplotlib/__init__.py", "matplotlib/font_manager.py"):
        (kit / name).parent.mkdir(parents=True, exist_ok=True)
        (kit / name).touch()
    shutil.copy(START, kit)
    (kit / "pyproject.toml").write_text(PYPROJECT)
    (kit / "backend.py").write_text(BACKEND)
    (kit / "constraints.txt").write_text("jupyterlab==1\n")
    (kit / "lifetable_helpers" / "__main__.py").write_text("import sys, jupyterlab; print(*sys.argv[1:]); sys.exit(7)")
    write_wheel(kit, "kit", NEEDS)
    for name in ("jupyterlab", "pytest", "builder"):
        write_wheel(tmp_path, name)
    return kit


@pytest.fixture
def start(kit):
    """The names in start.py, to call or replace."""
    return runpy.run_path(str(kit / "start.py"))["main"].__globals__


def run(kit, *arguments, packages=None, **more):
    variables = {name: value for name, value in os.environ.items() if not name.startswith("PIP_")}
    variables |= {"PIP_CONFIG_FILE": os.devnull, "PIP_NO_INDEX": "1", "PYTHONIOENCODING": "utf-8"} | more
    if packages:
        variables["PIP_FIND_LINKS"] = packages.as_uri()
    command = [sys.executable, kit / "start.py", *arguments]
    return subprocess.run(command, env=variables, cwd=kit.parent, capture_output=True, encoding="utf-8", timeout=600)


def imported_from(kit):
    """The copy of the kit that its Python finds with no help from start.py, as when VS Code runs it."""
    code = "import json, lifetable_helpers as lt; print(json.dumps(lt.__path__[0]))"
    return Path(json.loads(subprocess.check_output([run(kit, "where").stdout.strip(), "-I", "-c", code]))).parent


def test_the_life_of_an_installation(kit, tmp_path, envs):
    assert "not set up yet" in run(kit, "where").stderr
    assert run(kit).returncode == 1  # no packages are to be had
    unfinished = envs / "env1" / "left-by-an-interrupted-install"
    unfinished.touch()
    (kit / "constraints.txt").write_text("jupyterlab==2\n")  # no such wheel
    with zipfile.ZipFile(tmp_path / "jupyterlab-3.zip", "w") as newest:
        newest.writestr("jupyterlab-3/setup.py", "raise SystemExit('this needs a compiler')")
    first = run(kit, packages=tmp_path)
    assert (first.returncode, first.stdout) == (7, "lab\n"), first.stderr
    assert "happens once" in first.stderr and "not made for this Python" in first.stderr
    assert not unfinished.exists() and not (kit / ".kit-env").exists()

    (kit.parent / "jupyterlab.py").write_text("raise SystemExit('a file in the working folder was imported')")
    second = run(kit, "table", "my file.csv")
    assert (second.returncode, second.stdout, second.stderr) == (7, "table my file.csv\n", "")

    moved = kit.rename(kit.with_name("moved"))
    third = run(moved, "--copy-only")
    assert (third.returncode, third.stdout, third.stderr) == (7, "lab --copy-only\n", "")
    assert imported_from(moved) == moved
    assert Path(run(moved, "python", "-c", "import sys; print(sys.prefix)").stdout.strip()) == envs / "env1"

    (moved / "constraints.txt").write_text("jupyterlab==1\n")
    write_wheel(moved, "kit", "Requires-Dist: not-to-be-had\n")
    fourth = run(moved)
    assert (fourth.returncode, fourth.stdout) == (7, "lab\n"), fourth.stderr
    assert "Going on with the packages that are already installed" in fourth.stderr


def test_an_environment_of_the_first_release_still_serves_and_gains_extras(kit, tmp_path, envs, start):
    old = start["Environment"](kit / ".kit-env")
    subprocess.run([sys.executable, "-m", "venv", old.folder], check=True)
    pip = [old.python, "-m", "pip", "--isolated", "install", "--no-index", "--find-links", tmp_path, "-e", kit]
    subprocess.run(pip, check=True)
    for tests, extras in (True, {"test"}), (False, set()):
        old.record.write_text(json.dumps({"version": 1, "fingerprint": "of an older kit", "tests": tests}))
        assert old.installed()["extras"] == extras
    assert run(kit).stdout == "lab\n"

    offline = run(kit, "site", "out")
    assert (offline.returncode, offline.stdout) == (1, "") and "needs more packages" in offline.stderr
    assert run(kit, "site", "out", packages=tmp_path).stdout == "site out\n"
    assert [run(kit, "python", "-c", f"import {name}").returncode for name in ("builder", "pytest")] == [0, 1]
    assert run(kit, "test", packages=tmp_path).returncode == 0
    assert old.installed()["extras"] == {"site", "test"}
    assert run(kit, "site").stderr == ""
    assert not list(envs.glob("env*"))


@pytest.mark.skipif(os.name == "nt", reason="Windows has no such names")
def test_a_kit_works_at_a_long_path_with_a_colon(kit, tmp_path, envs):
    place = tmp_path / "OneDrive - A University With A Very Long Name Indeed" / "Biology 2026:27" / ("week " * 20)
    place.mkdir(parents=True)
    kit = kit.rename(place / "kit")
    write_wheel(tmp_path, "backend", code=BACKEND)  # installed, as hatchling is: backend-path cannot hold a colon
    (kit / "pyproject.toml").write_text('[build-system]\nrequires = ["backend"]\nbuild-backend = "backend"\n')
    done = run(kit, packages=tmp_path)
    assert done.stdout == "lab\n", done.stderr
    assert imported_from(kit) == kit
    assert run(kit, "where").stdout == f"{envs}/env1/bin/python\n"


def test_a_kit_works_in_a_folder_that_the_code_page_misreads(kit, tmp_path):
    """Windows' Western code page has no letter for the second byte of Á in UTF-8."""
    make = ["localedef", "-f", "CP1252", "-i", "en_US", tmp_path / "en_US.CP1252"]
    if not shutil.which("localedef") or subprocess.run(make, capture_output=True).returncode:
        pytest.skip("a CP1252 locale cannot be made here")
    western = {"LOCPATH": str(tmp_path), "LC_ALL": "en_US.CP1252", "PYTHONUTF8": "0"}
    home = tmp_path / os.fsdecode("Álvaro".encode("cp1252"))
    home.mkdir()
    kit = kit.rename(home / "kit")
    done = run(kit, packages=tmp_path, HOME=str(home), **western)
    assert done.stdout == "lab\n", done.stderr
    code = "import locale; print(locale.getencoding())"
    assert run(kit, "python", "-c", code, HOME=str(home), **western).stdout == "CP1252\n"

    # An environment that pip has left unable to start is mended, with no download.
    next(home.rglob("*lifetable_helpers.pth")).write_text(f"{tmp_path}/Álvaro/kit", encoding="utf-8")
    again = run(kit, HOME=str(home), **western)
    assert (again.stdout, again.stderr) == ("lab\n", "")


def test_an_install_that_cannot_import_the_kit_is_not_called_a_success(kit, tmp_path, envs):
    (kit / "lifetable_helpers" / "__init__.py").write_text("raise ImportError('DLL load failed')")
    done = run(kit, packages=tmp_path)
    assert done.returncode == 1 and "DLL load failed" in done.stderr and "Installed" not in done.stderr
    assert not (envs / "env1" / "installed.json").exists()


def claimed_by(kit):
    start = runpy.run_path(str(kit / "start.py"))
    with start["sole_installer"]():
        start["claim"](env := start["find_environment"]())
    return env.folder


def test_each_copy_of_the_kit_has_its_own_environment_and_none_is_wasted(kit, envs):
    second, third = (shutil.copytree(kit, kit.with_name(name)) for name in ("second", "third"))
    assert [claimed_by(copy).name for copy in (kit, second, kit)] == ["env1", "env2", "env1"]
    shutil.rmtree(kit)
    assert [claimed_by(copy) for copy in (second, third)] == [envs / "env2", envs / "env1"]


def test_another_folder_can_be_chosen_and_what_it_holds_is_left_alone(kit, envs, monkeypatch):
    chosen = envs.with_name("chosen")
    (chosen / "env1").mkdir(parents=True)
    (chosen / "env2").touch()
    monkeypatch.setenv("LIFETABLE_ENVS", str(chosen))
    assert claimed_by(kit) == chosen / "env3"
    assert not envs.exists() and not list((chosen / "env1").iterdir())


def test_a_broken_environment_beside_the_kit_is_passed_over(kit, envs):
    (kit / ".kit-env").mkdir()
    (kit / ".kit-env" / "installed.json").write_text('{"version": 1, "fingerprint": "", "tests": false}')
    assert claimed_by(kit) == envs / "env1"


@pytest.mark.parametrize(("name", "message"), [("x" * 90, "too long for Windows"), (f"a{os.pathsep}b", "holds '")])
def test_an_unusable_folder_is_refused_before_any_download(start, envs, name, message, monkeypatch, capsys):
    monkeypatch.setenv("LIFETABLE_ENVS", str(envs / name))
    start["WINDOWS"] = True
    assert start["main"]([]) == 1
    said = capsys.readouterr().err
    assert message in said and "LIFETABLE_ENVS" in said and "Setting up" not in said


def test_every_installed_file_fits_in_a_windows_path(start):
    packages = Path(pytest.__file__).parents[1]
    longest = max(len(str(path.relative_to(packages))) for path in packages.rglob("*"))
    assert start["LONGEST_WINDOWS_FOLDER"] + len("/Lib/site-packages/") + longest <= 259


def test_an_untrusted_certificate_is_not_called_a_bad_connection(kit, tmp_path):
    if not shutil.which("openssl"):
        pytest.skip("openssl is needed to make a certificate")
    make = "openssl req -x509 -newkey rsa:2048 -nodes -subj /CN=localhost -keyout key.pem -out certificate.pem"
    subprocess.run(make.split(), cwd=tmp_path, check=True, capture_output=True)
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(tmp_path / "certificate.pem", tmp_path / "key.pem")
    with HTTPServer(("127.0.0.1", 0), BaseHTTPRequestHandler) as server:
        server.socket = context.wrap_socket(server.socket, server_side=True)
        threading.Thread(target=server.serve_forever, daemon=True).start()
        done = run(kit, PIP_NO_INDEX="0", PIP_INDEX_URL=f"https://127.0.0.1:{server.server_port}/", no_proxy="*")
        server.shutdown()
    assert "certificate was not trusted" in done.stderr and "internet connection" not in done.stderr


def test_an_old_python_gets_a_plain_message(monkeypatch):
    ast.parse(START.read_text(encoding="ascii"), feature_version=(3, 6))
    with monkeypatch.context() as patch, pytest.raises(SystemExit, match=r"3\.11 or later, and this is Python 3\.9"):
        patch.setattr(sys, "version_info", (3, 9, 18))
        runpy.run_path(str(START))


@pytest.mark.parametrize("module", ["venv", "ensurepip"])
def test_a_missing_venv_module_gets_a_plain_message(start, module, capsys):
    start["find_spec"] = lambda name: name != module
    assert start["main"]([]) == 1
    assert f"sudo apt install python3.{sys.version_info.minor}-venv" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("output", "message"),
    [
        ("WARNING: Retrying (Retry(total=1))\nERROR: No matching distribution found", "Check your internet connection"),
        ("ERROR: [Errno 28] No space left on device", "No space left on device"),
    ],
)
def test_a_failed_install_names_its_cause_and_is_not_recorded(start, envs, output, message, capsys):
    labels = []
    start["run_logged"] = lambda env, label, *command: (labels.append(label) or "venv" in command, output)
    assert start["main"]([]) == 1
    assert message in capsys.readouterr().err
    assert labels == ["Making a private environment", "Fetching packages"]
    assert not (envs / "env1" / "installed.json").exists()


def test_ctrl_c_during_set_up_says_how_to_go_on(start, capsys):
    def interrupt(*_):
        raise KeyboardInterrupt

    start["run_logged"] = interrupt
    assert start["main"]([]) == 130
    assert "Run the same command again" in capsys.readouterr().err


def test_an_update_counts_as_unfinished_once_packages_start_to_change(start, tmp_path):
    env = start["Environment"](tmp_path)
    env.record.touch()
    start["run_logged"](env, "Fetching", sys.executable, "-c", "print('Collecting numpy')")
    assert env.record.exists()
    start["run_logged"](env, "Fetching", sys.executable, "-c", "print('Installing collected packages: numpy')")
    assert not env.record.exists()


def test_a_second_start_waits_for_the_first_to_install(start):
    order, waiting = [], threading.Event()
    start["say"] = lambda _: waiting.set()

    def second():
        with start["sole_installer"]():
            order.append("second")

    thread = threading.Thread(target=second)
    with start["sole_installer"]():
        thread.start()
        assert waiting.wait(30)
        order.append("first")
    thread.join()
    assert order == ["first", "second"]


def test_the_test_command_runs_pytest_with_extras_that_exist(start):
    project = tomllib.loads(START.with_name("pyproject.toml").read_text(encoding="utf-8"))["project"]
    assert start["EXTRAS"]["site"] < start["EXTRAS"]["test"] <= set(project["optional-dependencies"])
    command, folder = start["command_for"](["test", "-q"])
    assert (command[:3], command[-2:], folder) == (["-P", "-m", "pytest"], ["--dist=loadfile", "-q"], start["ROOT"])


def test_start_py_alone_asks_for_the_rest_of_the_kit(start, kit, capsys):
    (kit / "pyproject.toml").unlink()
    assert start["main"]([]) == 1
    assert "extract it" in capsys.readouterr().err
