"""How a result shows itself at the prompt and in a notebook."""

from collections.abc import Mapping, Sequence
from html import escape

from gmpy2 import mpq

from ..arithmetic.numbers import decimal_text

ITEMS_SHOWN, ROWS_SHOWN, COLUMNS_SHOWN, LONGEST = 6, 20, 12, 80


def short(value: object) -> str:
    """A rational that is too long to read is shown as a decimal, after a tilde."""
    if isinstance(value, mpq):
        return str(value) if len(str(value)) <= 20 else "~" + decimal_text(value)
    if isinstance(value, list):
        more = [f"... {len(value):,} in all"] if len(value) > ITEMS_SHOWN else []
        return "[" + ", ".join([*map(short, value[:ITEMS_SHOWN]), *more]) + "]"
    return _cut(repr(value))


def short_repr(kind: str, facts: Mapping[str, object]) -> str:
    return f"{kind}({', '.join(f'{name}={short(value)}' for name, value in facts.items())})"


def html_repr(kind: str, facts: Mapping[str, object], rows: Sequence[Sequence[object]]) -> str:
    """The facts, and the corner of the answer's table. Every text is escaped."""

    def line(cells: Sequence[object], tag: str) -> str:
        texts = [_cut(cell) if isinstance(cell, str) else short(cell) for cell in cells[:COLUMNS_SHOWN]]
        texts += ["…"] * (len(cells) > COLUMNS_SHOWN)
        return "<tr>" + "".join(f"<{tag}>{escape(text)}</{tag}>" for text in texts) + "</tr>"

    parts = [f"<p><code>{escape(short_repr(kind, facts))}</code></p>"]
    if rows:
        body = "".join(line(row, "td") for row in rows[1 : ROWS_SHOWN + 1])
        parts.append(f"<table><thead>{line(rows[0], 'th')}</thead><tbody>{body}</tbody></table>")
    if len(rows) > ROWS_SHOWN + 1:
        parts.append(f"<p>The first {ROWS_SHOWN} of {len(rows) - 1:,} rows; <code>table()</code> gives all.</p>")
    # The two classes keep a notebook's MathJax from reading a name between dollar signs as a formula.
    return f'<div class="tex2jax_ignore mathjax_ignore">{"".join(parts)}</div>'


def _cut(text: str) -> str:
    return text if len(text) <= LONGEST else text[: LONGEST - 3] + "..."
