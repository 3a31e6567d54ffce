"""Firefox and WebKit, each as a tab with `goto(url)` and `evaluate(function, argument)`.

Playwright drives only its own builds of them, and Debian has no geckodriver for Selenium. Both of
Debian's browsers take WebDriver commands themselves, and three of those are enough here.
"""

import json
import os
import signal
import socket
import subprocess
import time
from contextlib import ExitStack, contextmanager, suppress
from http.client import HTTPConnection

PATIENCE = 120
CAPABILITIES = {"timeouts": {"script": PATIENCE * 1000}}

# Marionette's own defaults stop most of Firefox's traffic. The proxy, on a closed port, stops the
# rest, and is never used for loopback.
FIREFOX_SETTINGS = {
    "marionette.port": 0,
    "network.proxy.type": 1,
    "network.proxy.socks": "127.0.0.1",
    "network.proxy.socks_remote_dns": True,
    "network.proxy.socks5_remote_dns": True,
    "network.proxy.failover_direct": False,
    "network.proxy.allow_bypass": False,
    "network.trr.mode": 5,
    "dom.ipc.processPrelaunch.enabled": False,
}


class Tab:
    def __init__(self, navigate, execute):
        self._navigate, self._execute = navigate, execute

    def goto(self, url):
        self._navigate({"url": url})

    def evaluate(self, function, argument=None):
        return self._execute({"script": f"return ({function})(...arguments)", "args": [argument]})


@contextmanager
def firefox(binary, home):
    with ExitStack() as stack:
        nowhere = stack.enter_context(socket.socket())
        nowhere.bind(("127.0.0.1", 0))
        settings = {**FIREFOX_SETTINGS, "network.proxy.socks_port": nowhere.getsockname()[1]}
        lines = (f"user_pref({json.dumps(k)}, {json.dumps(v)});" for k, v in settings.items())
        (home / "user.js").write_text("\n".join(lines))
        command = [binary, "--headless", "--marionette", "--no-remote", "--profile", home]
        stack.enter_context(_running(command, home))
        port = _when_ready(lambda: int((home / "MarionetteActivePort").read_text()))
        link = stack.enter_context(socket.create_connection(("127.0.0.1", port), PATIENCE + 10))
        replies = stack.enter_context(link.makefile("rb"))

        def receive():
            length = b""
            while (digit := replies.read(1)).isdigit():
                length += digit
            return json.loads(replies.read(int(length)))

        def send(name, parameters):
            packet = json.dumps([0, 1, f"WebDriver:{name}", parameters]).encode()
            link.sendall(b"%d:%s" % (len(packet), packet))
            *_, error, result = receive()
            assert not error, error
            return result.get("value")

        receive()
        send("NewSession", CAPABILITIES)
        send("SetWindowRect", {"width": 1366, "height": 768})
        yield Tab(
            lambda where: send("Navigate", where),
            lambda script: send("ExecuteScript", {**script, "sandbox": None}),
        )


@contextmanager
def webkit(driver, home):
    with ExitStack() as stack:
        screen = stack.enter_context(
            _running(["Xvfb", "-displayfd", "1", "-nolisten", "tcp"], home, subprocess.PIPE)
        )
        display = f":{int(screen.stdout.readline())}"
        with socket.create_server(("127.0.0.1", 0)) as probe:
            port = probe.getsockname()[1]
        # Compositing in software would cost more than the page does.
        settings = {
            "DISPLAY": display,
            "GDK_BACKEND": "x11",
            "WEBKIT_DISABLE_COMPOSITING_MODE": "1",
        }
        stack.enter_context(_running([driver, f"--port={port}"], home, **settings))

        def send(path, body):
            link = HTTPConnection("127.0.0.1", port, timeout=PATIENCE + 10)
            try:
                link.request("POST", path, json.dumps(body))
                reply = link.getresponse()
                value = json.load(reply)["value"]
            finally:
                link.close()
            assert reply.status == 200, value
            return value

        wanted = {"capabilities": {"alwaysMatch": CAPABILITIES}}
        session = "/session/" + _when_ready(lambda: send("/session", wanted))["sessionId"]
        yield Tab(
            lambda where: send(f"{session}/url", where),
            lambda script: send(f"{session}/execute/sync", script),
        )


@contextmanager
def _running(command, home, stdout=subprocess.DEVNULL, **settings):
    """A process that keeps its files in `home`, and ends with all that it started."""
    inherited = {name: value for name, value in os.environ.items() if not name.startswith("XDG_")}
    with subprocess.Popen(
        command,
        env={**inherited, "HOME": str(home), **settings},
        stdout=stdout,
        stderr=subprocess.DEVNULL,
        start_new_session=True,
    ) as process:
        try:
            yield process
        finally:
            if os.name == "nt":
                subprocess.run(["taskkill", "/f", "/t", "/pid", str(process.pid)], check=False)
            else:
                with suppress(ProcessLookupError):
                    os.killpg(process.pid, signal.SIGTERM)


def _when_ready(attempt):
    deadline = time.monotonic() + PATIENCE
    while True:
        try:
            return attempt()
        except (ConnectionRefusedError, FileNotFoundError, ValueError):
            if time.monotonic() > deadline:
                raise
            time.sleep(0.1)
