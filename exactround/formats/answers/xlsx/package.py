"""A workbook as the zip archive of XML parts that it is."""

import hashlib
import io
import posixpath
import re
import zipfile
import zlib
from collections.abc import Hashable, Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple
from xml.dom import minidom
from xml.etree import ElementTree

from ....errors import InputError

TYPES, STYLES, TEXTS = "[Content_Types].xml", "xl/styles.xml", "xl/sharedStrings.xml"


class Link(NamedTuple):
    """`kind` is the last word of the relationship's type, such as `styles`. `part` may be an address outside."""

    kind: str
    part: str


class Package:
    """The data must have been opened as a workbook before, which holds it to the limits."""

    def __init__(self, data: bytes, name: str) -> None:
        try:
            with zipfile.ZipFile(io.BytesIO(data)) as archive:
                self.parts = {part: archive.read(part) for part in archive.namelist()}
                self.entries = archive.infolist()
        except (zipfile.BadZipFile, zlib.error, EOFError) as error:
            raise InputError(f"{name}: the workbook is damaged or cut short ({error})") from None
        self.main = next(iter(self.linked("", "officeDocument")), "xl/workbook.xml")

    def tree(self, part: str) -> ElementTree.Element:
        """An empty element stands for a part that is absent or is no XML."""
        try:
            return ElementTree.fromstring(self.parts[part])
        except (KeyError, ElementTree.ParseError):
            return ElementTree.Element("")

    def links(self, part: str) -> dict[str, Link]:
        """What the part refers to, by the id that it uses."""
        found = {}
        for each in self.tree(links_part(part)):
            target = each.get("Target", "")
            if each.get("TargetMode") != "External":
                target = posixpath.normpath(posixpath.join("/", posixpath.dirname(part), target)).lstrip("/")
            found[each.get("Id", "")] = Link(each.get("Type", "").rpartition("/")[2], target)
        return found

    def linked(self, part: str, kind: str) -> list[str]:
        return [link.part for link in self.links(part).values() if link.kind == kind]

    def sheets(self) -> list[tuple[str, str]]:
        """The title and the part of each sheet, in their order."""
        links, listed = self.links(self.main), self.tree(self.main).iterfind("{*}sheets/{*}sheet")
        return [(each.get("name", ""), links.get(link_id(each), Link("", "")).part) for each in listed]

    def digest(self, part: str) -> str:
        """Of the part, and of all that it refers to at any remove."""
        reached = [part]
        for each in reached:
            reached += sorted({link.part for link in self.links(each).values()}.difference(reached))
        return hashlib.sha256(repr([self.parts.get(each, each) for each in reached]).encode()).hexdigest()

    @contextmanager
    def edited(self, part: str) -> Iterator[Any]:
        """The part's root, to be changed in place. Unlike ElementTree, minidom keeps the prefixes, as Excel needs."""
        document = minidom.parseString(self.parts[part])
        yield document.documentElement
        self.parts[part] = document.toxml("UTF-8", standalone=True)

    def add(self, part: str, kind: str, content: bytes) -> None:
        """Put in a part that the main one refers to."""
        self.parts[part] = content
        with self.edited(TYPES) as root:
            form = f"application/vnd.openxmlformats-officedocument.spreadsheetml.{kind}+xml"
            new_child(root, "Override", PartName=f"/{part}", ContentType=form)
        with self.edited(links_part(self.main)) as root:
            form = f"http://schemas.openxmlformats.org/officeDocument/2006/relationships/{kind}"
            new_child(root, "Relationship", Id=f"added-{kind}", Type=form, Target=f"/{part}")

    def remove(self, part: str) -> None:
        """Take out a part that only the main one refers to."""
        self.parts.pop(part, None)
        for listing, key in ((TYPES, "PartName"), (links_part(self.main), "Target")):
            with self.edited(listing) as root:
                for each in elements(root, "*"):
                    if posixpath.basename(each.getAttribute(key)) == posixpath.basename(part):
                        root.removeChild(each)

    def packed(self) -> bytes:
        with zipfile.ZipFile(buffer := io.BytesIO(), "w") as archive:
            for name, content in self.parts.items():
                archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
        return buffer.getvalue()


def links_part(part: str) -> str:
    return posixpath.join(posixpath.dirname(part), "_rels", posixpath.basename(part) + ".rels")


def link_id(element: ElementTree.Element) -> str:
    return next((value for key, value in element.items() if key.endswith("}id")), "")


def local_name(element: ElementTree.Element) -> str:
    return element.tag.rpartition("}")[2]


def is_set(flag: str | None) -> bool:
    return flag not in (None, "0", "false")


def whole_part(text: str | None, default: int) -> int:
    """Of an attribute's number, or 0 if it is no plain one."""
    found = re.fullmatch(r"([0-9]{1,9})(\.[0-9]*)?", str(default) if text is None else text)
    return int(found[1]) if found else 0


def frozen(element: ElementTree.Element) -> Hashable:
    """Equal for two elements that have the same content."""
    return tuple((each.tag, *sorted(each.items()), each.text or "", len(each)) for each in element.iter())


def elements(root: Any, name: str) -> list[Any]:
    """Those of this name below an edited element, whatever their prefix."""
    return list(root.getElementsByTagNameNS("*", name))


def new_child(parent: Any, tag: str, **attributes: str) -> Any:
    prefix = f"{parent.prefix}:" if parent.prefix else ""
    child = parent.appendChild(parent.ownerDocument.createElementNS(parent.namespaceURI, prefix + tag))
    for key, value in attributes.items():
        child.setAttribute(key, value)
    return child
