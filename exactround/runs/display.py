"""How a result shows itself in a notebook."""

from collections.abc import Mapping, Sequence
from html import escape

from ..arithmetic.brief import brief, brief_call, cut

ROWS_SHOWN, COLUMNS_SHOWN = 20, 12


def html_repr(kind: str, facts: Mapping[str, object], rows: Sequence[Sequence[object]]) -> str:
    """The facts, and the corner of the answer's table. Every text is escaped."""

    def line(cells: Sequence[object], tag: str) -> str:
        texts = [cut(cell) if isinstance(cell, str) else brief(cell) for cell in cells[:COLUMNS_SHOWN]]
        texts += ["…"] * (len(cells) > COLUMNS_SHOWN)
        return "<tr>" + "".join(f"<{tag}>{escape(text)}</{tag}>" for text in texts) + "</tr>"

    parts = [f"<p><code>{escape(brief_call(kind, facts))}</code></p>"]
    if rows:
        body = "".join(line(row, "td") for row in rows[1 : ROWS_SHOWN + 1])
        parts.append(f"<table><thead>{line(rows[0], 'th')}</thead><tbody>{body}</tbody></table>")
    if len(rows) > ROWS_SHOWN + 1:
        parts.append(f"<p>The first {ROWS_SHOWN} of {len(rows) - 1:,} rows; <code>table()</code> gives all.</p>")
    # The two classes keep a notebook's MathJax from reading a name between dollar signs as a formula.
    return f'<div class="tex2jax_ignore mathjax_ignore">{"".join(parts)}</div>'
