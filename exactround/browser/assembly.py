"""Join the verifier's files, as they are, into one page that loads nothing."""

import base64
import hashlib
from importlib.resources import files
from string import Template

KERNEL = (
    *("certificate", "stops", "exact", "reader", "shapes", "header", "system", "theorem7", "run", "table"),
    *("draw", "quotas", "vertex", "hashes"),
    *("rounding", "phase"),
    *("verdict", "sentences", "names", "lists", "figures"),
)
"""The files that run in the worker, in the order for reading them."""


def page(version: str) -> str:
    style, script = _read("page.css"), _script(["list.js", "page.js"])
    return Template(_read("page.html")).substitute(
        version=version,
        style=style,
        style_hash=_policy_hash(style),
        script=script,
        script_hash=_policy_hash(script),
        kernel=_script([f"kernel/{name}.js" for name in KERNEL]),
    )


def _read(name: str) -> str:
    return files("exactround.browser").joinpath(name).read_text(encoding="utf-8")


def _script(names: list[str]) -> str:
    return '\n"use strict";\n' + "".join(f"\n// ======== {name} ========\n{_read(name)}" for name in names)


def _policy_hash(text: str) -> str:
    """The content security policy names by its hash the one script, and the one style, that it allows."""
    return "sha256-" + base64.b64encode(hashlib.sha256(text.encode()).digest()).decode()
