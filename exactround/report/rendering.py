"""From a template to the bytes of a page. Every value is escaped on the way."""

from base64 import b64encode
from functools import cache
from hashlib import sha256
from importlib import import_module, resources
from typing import TYPE_CHECKING

from ..errors import InputError
from ..version import __version__
from .chart import GRID

if TYPE_CHECKING:
    from jinja2 import Environment


def require_extra() -> None:
    """Raise InputError, with the way to install it, unless the extra `report` is there."""
    try:
        import_module("jinja2")
    except ImportError:
        raise InputError(
            'HTML pages need jinja2; install it with `pip install ".[report]"` in exactround\'s folder, '
            "or with `pip install jinja2`"
        ) from None


def render(template: str, **context: object) -> bytes:
    """A page in UTF-8 whose policy lets the browser run its one script and fetch nothing."""
    script = _source("page.js")
    common = {
        "style": _source("page.css"),
        "script": script,
        "script_hash": b64encode(sha256(script.encode()).digest()).decode(),
        "version": __version__,
    }
    return _environment().get_template(template).render(common | context).encode(errors="backslashreplace")


@cache
def _environment() -> "Environment":
    from jinja2 import Environment, FunctionLoader, StrictUndefined

    environment = Environment(
        loader=FunctionLoader(_source),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.globals["grid"] = GRID
    return environment


def _source(name: str) -> str:
    return resources.files(f"{__package__}.templates").joinpath(name).read_text(encoding="utf-8")
