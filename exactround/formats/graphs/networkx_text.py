"""Edge lists as networkx writes them: vertices that may be tuples, and attributes as a Python dictionary."""

import ast
import re
import warnings

from ...errors import InputError
from ...limits import require_within
from ..text.document import Text
from ..text.values import require_distinct, shown
from .edge_columns import is_numeric_column
from .graph import Graph, text_labels

_COMMENT = r"\s*#"
_TUPLE = r"\((?:[^()\n\"]|\((?:[^()\n\"]|\([^()\n\"]*+\))*+\))*+\)"
_TUPLE_CELL = re.compile(rf"(?<![^\s,|])(?=[^)\n]{{0,200}}, ){_TUPLE}(?![^\s,|])")
_OPENS_WITH_TUPLE = re.compile(rf"\s*+([^\s,|]++[ ,|])?{_TUPLE}([ ,|]|$)")
_DICTIONARY = re.compile(r"(?<=[\s,;|])\{(\}|['\"0-9].*: .*\})$")
_NUMBER_TYPES = re.compile(r"(np|numpy)\.(float|int|uint)[0-9]*|Fraction|Decimal|mpq|mpz")


def with_tuples_quoted(text: Text) -> Text:
    """The text with each vertex such as (0, 1) in quotation marks, so that it stays one cell."""
    if ", " not in text.content or "(" not in text.content or any(mark in text.content for mark in '"\t;'):
        return text
    lines = text.content.split("\n")
    return text.with_content(
        "\n".join(_TUPLE_CELL.sub(r'"\g<0>"', line) if _OPENS_WITH_TUPLE.match(line) else line for line in lines)
    )


def has_dictionaries(text: Text) -> bool:
    """Whether the first line ends in a dictionary, or any line holds one with Python's own quotation marks."""
    if "{" not in text.content:
        return False
    _, first = next(text.lines(_COMMENT), ("", ""))
    return bool(_DICTIONARY.search(first[:10_000]) or re.search(r"\{'\w++': ", text.content))


def read_dictionaries(text: Text) -> Graph:
    """Lines such as `a b {'weight': 3}`. The dictionary is parsed, never evaluated, and its numbers stay text."""
    places: list[str] = []
    ends, found = [], []
    for place, line in text.lines(_COMMENT):
        require_within("variables", len(places) + 1, f"{place}: the number of edges")
        before, brace, rest = line.partition("{")
        if not brace:
            raise InputError(f"{place}: other lines end in attributes in braces, but this one does not")
        places.append(place)
        ends.append(_two_ends(before.lstrip(), before[-1:], place))
        found.append(_attributes(brace + rest, place))
    keys = dict.fromkeys(key for attributes in found for key in attributes)
    require_within("entries", len(keys) * len(found), f"{text.name}: the number of attribute values")
    columns = {key: [attributes.get(key) for attributes in found] for key in keys}
    labels = text_labels((end for pair in ends for end in pair), text.name)
    numeric = [key for key, column in columns.items() if is_numeric_column(column)]
    edges = [(labels[u], labels[v]) for u, v in ends]
    return Graph(text.name, edges, columns, numeric, places=places, number=text.number)


def _two_ends(words: str, delimiter: str, place: str) -> list[str]:
    if delimiter not in ("\t", ",", ";", "|"):
        delimiter = " "
    ends = [end.strip() for end in re.findall(rf"{_TUPLE}(?![^{delimiter}])|[^{delimiter}]++", words) if end.strip()]
    if len(ends) != 2:
        raise InputError(
            f"{place}: expected two vertices and their attributes, found {len(ends)} words in {shown(words.strip())}; "
            "if names hold spaces, have networkx write with delimiter=';'"
        )
    return ends


def _attributes(source: str, place: str) -> dict[str, str | None]:
    try:
        with warnings.catch_warnings(action="ignore"):
            tree = ast.parse(source, mode="eval").body
    except (SyntaxError, ValueError):
        tree = None
    if not isinstance(tree, ast.Dict) or None in tree.keys:
        raise InputError(f"{place}: the attributes {shown(source)} are not a Python dictionary of plain values")
    keys = [_cell(key, source) or "None" for key in tree.keys if key]
    require_distinct(keys, place, "attribute")
    return {key: _cell(value, source) for key, value in zip(keys, tree.values)}


def _cell(node: ast.expr, source: str) -> str | None:
    """The value as a table would hold it: np.float64(0.5) is 0.5, and Fraction(1, 3) is 1/3."""
    if isinstance(node, ast.Constant) and (node.value is None or isinstance(node.value, str)):
        return node.value or None
    if isinstance(node, ast.Call) and node.args and _NUMBER_TYPES.fullmatch(ast.unparse(node.func)):
        return "/".join(_cell(argument, source) or "" for argument in node.args)
    return source.encode()[node.col_offset : node.end_col_offset].decode()
