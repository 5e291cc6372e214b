"""Drive the verifier in headless Chromium, by its DevTools protocol over a pair of pipes. No socket is opened."""

import base64
import itertools
import json
import os
import select
import shutil
import subprocess
import sys
from contextlib import contextmanager

from exactround import __version__
from exactround.browser.assembly import page

NAMES = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable")
ABSENT = f"no browser: none of {', '.join(NAMES)} is on PATH, and CHROMIUM names no other"
FLAGS = (
    *("--headless", "--remote-debugging-pipe", "--no-first-run", "--disable-gpu", "--disable-dev-shm-usage"),
    *("--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-extensions"),
    *("--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND"),
)
# Chromium reads commands from descriptor 3 and answers on 4.
LAUNCH = "import os, sys; os.dup2(0, 3); os.dup2(1, 4); os.dup2(2, 1); os.execvp(sys.argv[1], sys.argv[1:])"
PATIENCE = 300

HELPERS = """
const textOf = (id) => document.getElementById(id).textContent;
const seen = () => ({verdict: document.getElementById("verdict").dataset.verdict, headline: textOf("headline")});
const settled = () => new Promise((resolve) => {
    const look = () => seen().verdict && (watcher.disconnect(), resolve(seen()));
    const watcher = new MutationObserver(look);
    watcher.observe(document.getElementById("verdict"), {attributes: true});
    look();
});
function drop(encoded) {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([Uint8Array.from(atob(encoded), (c) => c.charCodeAt(0))], "run.jsonl"));
    document.body.dispatchEvent(new DragEvent("drop", {dataTransfer, bubbles: true, cancelable: true}));
}
async function dropEach(files) {
    const verdicts = [];
    document.body.hidden = true;  // Nobody is looking, and laying the page out would take most of the time.
    for (const file of files) verdicts.push((drop(file), await settled()));
    document.body.hidden = false;
    return verdicts;
}
"""


def executable():
    return next(filter(None, map(shutil.which, [os.environ.get("CHROMIUM", ""), *NAMES])), None)


@contextmanager
def verifier(folder):
    """The page, written to this folder and open in a browser of its own."""
    (folder / "verifier.html").write_text(page(__version__), encoding="utf-8")
    flags = [*FLAGS, f"--user-data-dir={folder / 'profile'}", *(["--no-sandbox"] if os.geteuid() == 0 else [])]
    command = [sys.executable, "-S", "-c", LAUNCH, executable(), *flags, "about:blank"]
    with (
        (folder / "chromium.log").open("wb") as log,
        subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=log) as process,
    ):
        try:
            yield Tab(process, folder)
        finally:
            process.stdin.close()  # It exits when its pipe closes.
            try:
                process.wait(10)
            except subprocess.TimeoutExpired:
                process.kill()


class Tab:
    def __init__(self, process, folder):
        self.process, self.folder, self.unread, self.numbers = process, folder, b"", itertools.count(1)
        self.session, self.events = {}, []
        target = self.call("Target.createTarget", url="about:blank")["targetId"]
        self.session = {"sessionId": self.call("Target.attachToTarget", targetId=target, flatten=True)["sessionId"]}
        self.call("Page.enable")
        self.load()

    def load(self):
        self.events.clear()
        self.call("Page.navigate", url=(self.folder / "verifier.html").as_uri())
        while not any(event["method"] == "Page.loadEventFired" for event in self.events):
            self.events.append(self._message())
        self.evaluate(HELPERS)

    def call(self, method, **params):
        number = next(self.numbers)
        self.process.stdin.write(json.dumps({"id": number, "method": method, "params": params} | self.session).encode())
        self.process.stdin.write(b"\0")
        self.process.stdin.flush()
        while (message := self._message()).get("id") != number:
            self.events.append(message)
        assert "error" not in message, message
        return message["result"]

    def _message(self):
        while b"\0" not in self.unread:
            assert select.select([self.process.stdout], [], [], PATIENCE)[0], "the browser does not answer"
            piece = os.read(self.process.stdout.fileno(), 2**20)
            assert piece, f"the browser has ended: {(self.folder / 'chromium.log').read_text()[-2000:]}"
            self.unread += piece
        message, _, self.unread = self.unread.partition(b"\0")
        return json.loads(message)

    def evaluate(self, expression):
        answer = self.call("Runtime.evaluate", expression=expression, awaitPromise=True, returnByValue=True)
        assert "exceptionDetails" not in answer, answer
        return answer["result"].get("value")

    def choose(self, path):
        """Choose a file as the dialogue does, and wait for the verdict."""
        field = self.call("Runtime.evaluate", expression="document.getElementById('file')")["result"]["objectId"]
        self.call("DOM.setFileInputFiles", files=[str(path)], objectId=field)
        return self.evaluate("settled()")

    def drop(self, contents):
        """Drop files with these contents, one after another, and give the verdict on each."""
        return self.evaluate(f"dropEach({json.dumps([base64.b64encode(each).decode() for each in contents])})")

    def type(self, selector, text):
        """Type over what a field holds, and give the verdict as it then stands."""
        self.evaluate(f"{{const field = document.querySelector({selector!r}); field.focus(); field.select()}}")
        self.call("Input.insertText", text=text)
        return self.evaluate("seen()")

    def text(self, selector="body"):
        """What a reader sees there."""
        return self.evaluate(f"document.querySelector({selector!r}).innerText")

    def lines(self, section):
        """The cells on the open page of a list, whose number counts from 1."""
        rows = f"document.querySelectorAll('#lists section:nth-child({section}) tbody tr')"
        return self.evaluate(f"[...{rows}].map((row) => [...row.cells].map((cell) => cell.textContent))")

    def resize(self, width):
        self.call("Emulation.setDeviceMetricsOverride", width=width, height=800, deviceScaleFactor=1, mobile=False)
