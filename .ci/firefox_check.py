"""A short run of both forms of the app in Firefox, which is driven by its Marionette protocol.

Usage: firefox_check.py HYDROLOFT SITE
"""

import json
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from contextlib import ExitStack
from pathlib import Path
from typing import Any

from app_trial import PATIENCE_MS, ROOT, assert_near, hosted, served

# Changes the scale, opens the tab Make, and gives what the page then shows.
VISIT = """return (async () => {
  const one = (selector) => document.querySelector(selector);
  const settled = async () => {
    while (one("main").ariaBusy !== "false") await new Promise((done) => setTimeout(done, 50));
    return ["part", "volume"].map((name) => Number(one(`[data-result=${name}]`).dataset.value));
  };
  const before = await settled();
  const scale = one("[name='model.scale']");
  scale.value = "1:2";
  scale.dispatchEvent(new Event("input", { bubbles: true }));
  one("[aria-controls=make]").click();
  return [before, await settled(), one("#parts").textContent, one("#alert").textContent];
})()"""


class Marionette:
    """Each message is its length, a colon, and JSON."""

    def __init__(self, profile: Path) -> None:
        announced = profile / "MarionetteActivePort"
        deadline = time.monotonic() + PATIENCE_MS / 1e3
        while not (announced.exists() and announced.read_text().strip()):
            assert time.monotonic() < deadline, "Firefox did not start"
            time.sleep(0.2)
        address = ("127.0.0.1", int(announced.read_text()))
        self.stream = socket.create_connection(address).makefile("rwb")
        self.receive()

    def receive(self) -> Any:
        digits = b""
        while (byte := self.stream.read(1)).isdigit():
            digits += byte
        return json.loads(self.stream.read(int(digits)))

    def call(self, command: str, **parameters: object) -> Any:
        message = json.dumps([0, 1, f"WebDriver:{command}", parameters]).encode()
        self.stream.write(b"%d:%b" % (len(message), message))
        self.stream.flush()
        _, _, error, result = self.receive()
        assert not error, error
        return result


def main(binary: str, site: Path) -> None:
    program = shutil.which("firefox-esr") or shutil.which("firefox")
    assert program, "install Firefox"
    with ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory(ignore_cleanup_errors=True)))
        (folder / "user.js").write_text('user_pref("marionette.port", 0);\n')
        line = [program, "--headless", "--marionette", "--no-remote", "--profile", str(folder)]
        quiet = subprocess.DEVNULL
        process = stack.enter_context(subprocess.Popen(line, stdout=quiet, stderr=quiet))
        stack.callback(process.terminate)
        firefox = Marionette(folder)
        firefox.call("NewSession", timeouts={"script": PATIENCE_MS})
        design = Path(shutil.copy(ROOT / "src/project/starter.toml", folder))
        for form in (served(binary, design), hosted(site.resolve())):
            firefox.call("Navigate", url=stack.enter_context(form))
            before, after, parts, alert = firefox.call("ExecuteScript", script=VISIT)["value"]
            assert_near(after[0], 2 * before[0])
            assert after[1] > 7 * before[1] and "runner.3mf" in parts and not alert, alert
    print("The app works in Firefox.")


if __name__ == "__main__":
    main(sys.argv[1], Path(sys.argv[2]))
