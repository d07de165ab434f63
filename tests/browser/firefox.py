"""Playwright needs a Firefox of its own, so the ordinary one is driven with WebDriver BiDi."""

import json
import subprocess
from contextlib import contextmanager

import websocket
from harness import PATIENCE


@contextmanager
def firefox_tab(firefox, profile, address):
    """Open a page with WebDriver BiDi, and give a function that returns the value of a script there."""
    settings = {"network.proxy.type": 1, "network.dns.disabled": True}  # it would call its makers' servers
    (profile / "user.js").write_text("".join(f'user_pref("{k}", {json.dumps(v)});\n' for k, v in settings.items()))
    command = [firefox, "--headless", "--no-remote", "--profile", profile, "--remote-debugging-port=0"]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True) as browser:
        try:
            bidi = next(line.split()[-1] for line in browser.stderr if "BiDi listening on" in line)
            socket = websocket.create_connection(f"{bidi}/session", suppress_origin=True, timeout=2 * PATIENCE / 1000)

            def ask(method, **params):
                socket.send(json.dumps({"id": 1, "method": method, "params": params}))
                return json.loads(socket.recv())["result"]

            def value(script):
                reply = ask("script.evaluate", expression=script, target={"context": tab}, awaitPromise=True)
                return reply.get("result", {}).get("value")

            ask("session.new", capabilities={})
            tab = ask("browsingContext.create", type="tab")["context"]
            ask("browsingContext.navigate", context=tab, url=address, wait="complete")
            yield value
        finally:
            browser.terminate()
