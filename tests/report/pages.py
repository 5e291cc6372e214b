"""A page as a browser would parse it, by the standard library's parser."""

from base64 import b64decode
from dataclasses import dataclass, field
from html.parser import HTMLParser
from pathlib import Path

from exactround.report import certificate_page

EXAMPLES = Path(__file__).parents[2] / "docs" / "examples"
DOWNLOAD = "data:text/csv;base64,"


@dataclass
class Node:
    tag: str
    attributes: dict = field(default_factory=dict)
    children: list = field(default_factory=list)

    def all(self, tag=None):
        found = []
        for child in self.children:
            if isinstance(child, Node):
                found += [child] * (tag in (None, child.tag)) + child.all(tag)
        return found

    @property
    def parts(self):
        return [child for child in self.children if isinstance(child, Node)]

    @property
    def tone(self):
        return self.all("header")[0].attributes["class"].split()[-1]

    def styled(self, tag, style):
        return [node for node in self.all(tag) if style in node.attributes.get("class", "").split()]

    def downloaded(self):
        [link] = (node for node in self.all("a") if "download" in node.attributes)
        return b64decode(link.attributes["href"].removeprefix(DOWNLOAD), validate=True)

    def get(self, id):
        return next((node for node in self.all() if node.attributes.get("id") == id), None)

    @property
    def text(self):
        if self.tag in ("style", "script"):
            return ""
        return "".join(child if isinstance(child, str) else child.text for child in self.children)

    def table(self, id):
        head, *rows = ([cell.text for cell in row.all()] for row in self.get(id).all("tr"))
        return [dict(zip(head, row, strict=True)) for row in rows]


class Parser(HTMLParser):
    def __init__(self):
        super().__init__()
        self.open = [Node("document")]

    def handle_starttag(self, tag, attrs):
        node = Node(tag, dict(attrs))
        self.open[-1].children.append(node)
        if tag not in ("meta", "input"):
            self.open.append(node)

    def handle_endtag(self, tag):
        assert self.open.pop().tag == tag

    def handle_data(self, data):
        self.open[-1].children.append(data)


def parse(path):
    """The page's tree, once it is seen to be balanced, to fetch nothing, and to draw within its frames."""
    parser = Parser()
    parser.feed(path.read_text(encoding="utf-8"))
    [page] = parser.open
    assert len(page.all("script")) == 1
    for node in page.all():
        assert node.tag not in ("img", "link", "iframe", "object") and "src" not in node.attributes
        assert node.attributes.get("href", "#").startswith(DOWNLOAD if "download" in node.attributes else "#")
        if node.tag == "style":
            assert "url(" not in "".join(node.children)
        if node.tag == "circle":
            assert all(0 <= float(node.attributes[key].rstrip("%")) <= 100 for key in ("cx", "cy"))
    return page


def page_of(certificate, folder):
    assert certificate_page(certificate, folder / "page.html").verified
    return parse(folder / "page.html")
