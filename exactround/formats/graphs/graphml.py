"""GraphML files."""

from dataclasses import dataclass, field
from typing import NoReturn
from xml.parsers import expat

from ...errors import InputError
from ...limits import require_within
from ..text.document import Text
from ..text.values import require_distinct, shown
from .edge_columns import is_numeric_column
from .graph import Graph, text_labels

_OTHER_DOCUMENTS = {
    "network": "SNDlib's XML is not supported; use its native format",
    "gexf": "GEXF is not supported; convert it to GraphML",
}
_UNSUPPORTED = {"hyperedge": "hyperedges", "locator": "graphs kept in another file"}


@dataclass(slots=True)
class _Element:
    tag: str
    place: str
    attributes: dict[str, str]
    children: list["_Element"] = field(default_factory=list)
    pieces: list[str] = field(default_factory=list)

    def all(self, tag: str) -> list["_Element"]:
        return [child for child in self.children if child.tag == tag]

    def required(self, name: str) -> str:
        if name not in self.attributes:
            raise InputError(f"{self.place}: <{self.tag}> has no attribute {name}")
        return self.attributes[name]

    def content(self) -> str | None:
        return "".join(self.pieces).strip() or None


def read_graphml(text: Text) -> Graph:
    """The file's one graph, with its edges in the order given. Nodes with x and y have positions."""
    root = _parse(text)
    if root.tag != "graphml":
        what = _OTHER_DOCUMENTS.get(root.tag, "expected <graphml>")
        raise InputError(f"{root.place}: the document is a <{root.tag}>; {what}")
    if len(graphs := root.all("graph")) != 1:
        raise InputError(f"{text.name}: expected one <graph>, found {len(graphs)}")
    nodes, edges = graphs[0].all("node"), graphs[0].all("edge")
    require_distinct([key.required("id") for key in root.all("key")], text.name, "key id")
    require_distinct(ids := [node.required("id") for node in nodes], text.name, "node id")
    labels = text_labels(ids, text.name)
    for edge in edges:
        for end in (edge.required("source"), edge.required("target")):
            if end not in labels:
                raise InputError(f"{edge.place}: the node {shown(end)} is not declared")
    attributes = _attributes(root, edges, "edge")
    at = {name.lower(): column for name, column in _attributes(root, nodes, "node").items()}
    drawn = is_numeric_column(at.get("x", [])) and is_numeric_column(at.get("y", []))
    return Graph(
        text.name,
        [(labels[edge.attributes["source"]], labels[edge.attributes["target"]]) for edge in edges],
        attributes,
        [name for name, column in attributes.items() if is_numeric_column(column)],
        directed=_directed(graphs[0], edges),
        positions=[
            (labels[node.attributes["id"]], text.number(x, node.place), text.number(y, node.place))
            for node, x, y in (zip(nodes, at["x"], at["y"]) if drawn else [])
            if x and y
        ],
        places=[edge.place for edge in edges],
        number=text.number,
    )


def _attributes(root: _Element, elements: list[_Element], domain: str) -> dict[str, list[str | None]]:
    """Each attribute, in the order first used, with its value on each element. Keys with one name are one."""
    keys = {key.attributes["id"]: key for key in root.all("key") if key.attributes.get("for", "all") in (domain, "all")}
    require_within("entries", len(keys) * len(elements), f"{root.place}: the number of attribute values")
    names = {id_: key.attributes.get("attr.name", id_) for id_, key in keys.items()}
    defaults = {names[id_]: default.content() for id_, key in keys.items() for default in key.all("default")}
    columns = {name: [defaults.get(name)] * len(elements) for name in names.values()}
    for k, element in enumerate(elements):
        given = element.all("data")
        for data in given:
            if data.required("key") not in keys:
                raise InputError(f"{data.place}: no <key> for {domain}s has the id {shown(data.attributes['key'])}")
            columns[names[data.attributes["key"]]][k] = data.content()
        require_distinct([names[data.attributes["key"]] for data in given], element.place, "attribute")
    flags = {names[id_] for id_, key in keys.items() if key.attributes.get("attr.type") == "boolean"}
    met = (names[data.attributes["key"]] for element in elements for data in element.all("data"))
    order = dict.fromkeys([*met, *columns])
    return {name: columns[name] for name in order if any(columns[name]) and name not in flags}


def _directed(graph: _Element, edges: list[_Element]) -> bool:
    default = graph.attributes.get("edgedefault", "undirected").lower()
    if default not in ("directed", "undirected"):
        raise InputError(f"{graph.place}: edgedefault is directed or undirected, found {shown(default)}")
    kinds = set()
    for edge in edges:
        word = edge.attributes.get("directed", str(default == "directed")).lower()
        if word not in ("true", "1", "false", "0"):
            raise InputError(f"{edge.place}: directed is true or false, found {shown(word)}")
        kinds.add(word in ("true", "1"))
        if len(kinds) > 1:
            raise InputError(f"{edge.place}: a mix of directed and undirected edges is not supported")
    return True in kinds


def _parse(text: Text) -> _Element:
    """The document, without namespace prefixes. No entity is ever expanded or fetched."""
    content = text.whole()
    require_within("entries", content.count("<"), f"{text.name}: the number of tags")
    blank_lines = content.count("\n", 0, len(content) - len(content := content.lstrip()))
    parser = expat.ParserCreate("utf-8")
    stack = [_Element("", text.name, {})]

    def place() -> str:
        return text.at(blank_lines + parser.CurrentLineNumber)

    def start(tag: str, attributes: dict[str, str]) -> None:
        require_within("nesting", len(stack), f"{place()}: the depth of nesting")
        element = _Element(tag.rpartition(":")[2], place(), attributes)
        if element.tag in _UNSUPPORTED:
            raise InputError(f"{place()}: {_UNSUPPORTED[element.tag]} are not supported")
        if element.tag == "graph" and stack[-1].tag in ("node", "edge"):
            raise InputError(f"{place()}: nested graphs are not supported")
        stack[-1].children.append(element)
        stack.append(element)

    def entity(name: str, *_: object) -> NoReturn:
        raise InputError(f"{place()}: XML entities ({shown(name)}) are not supported; write their text out")

    def doctype(name: str, system: object, public: object, has_declarations: int) -> None:
        if has_declarations:
            raise InputError(f"{place()}: a DOCTYPE that declares XML entities or defaults is not supported")

    parser.StartElementHandler = start
    parser.EndElementHandler = lambda _: stack.pop()
    parser.CharacterDataHandler = lambda data: stack[-1].pieces.append(data)
    parser.StartDoctypeDeclHandler = doctype
    parser.SkippedEntityHandler = entity
    parser.buffer_text = True
    try:
        parser.Parse(content, True)
    except expat.ExpatError as error:
        raise InputError(
            f"{text.at(blank_lines + error.lineno)}: not valid XML: {expat.ErrorString(error.code)}"
        ) from None
    return stack[0].children[0]
