"""The ZIP archive of a workbook: finds a part, counts it, and only then streams its XML."""

import io
import posixpath
import zipfile
from collections.abc import Callable, Iterator
from typing import TypeAlias
from urllib.parse import unquote
from xml.parsers import expat

from placement_core.formats import limits
from placement_core.formats.tables.workbook.budget import Budget
from placement_core.model.messages import InputError, excerpt

Attributes: TypeAlias = dict[str, str]

# No cell's text comes near this, so a chunk with no tag in it belongs to no real workbook.
_CHUNK = limits.MEGABYTE
_DEEPEST = 1_000
_DIRECTORY_ENTRY = b"PK\x01\x02"
_ENCRYPTED = 1


class LocalNames(dict[str, str]):
    """Tags without their prefixes. Namespaces differ by producer and edition, and tags do not."""

    def __missing__(self, tag: str) -> str:
        self[tag] = name = tag.rpartition(":")[2]
        return name


def is_on(attributes: Attributes, name: str) -> bool:
    return attributes.get(name) in ("1", "true")


class Archive:
    def __init__(self, content: bytes) -> None:
        if content.count(_DIRECTORY_ENTRY) > limits.MAX_WORKBOOK_PARTS:
            raise InputError("workbook.too_many_parts", most=limits.MAX_WORKBOOK_PARTS)
        self.budget = Budget()
        self._zip = zipfile.ZipFile(io.BytesIO(content))
        members = self._zip.infolist()
        # Read in chunks, zipfile never gives more of a member than its stated size.
        if sum(member.file_size for member in members) > limits.MAX_UNPACKED_WORKBOOK_BYTES:
            most = limits.MAX_UNPACKED_WORKBOOK_BYTES // limits.MEGABYTE
            raise InputError("workbook.too_large", most=most)
        self._members = {_key(member.filename): member for member in members}
        self._unpaid_bytes = len(content)
        self._paid: set[str] = set()

    def __contains__(self, part: str) -> bool:
        return _key(part) in self._members

    def related(self, part: str) -> dict[str, tuple[str, str]]:
        """The kind and path of each part that this one refers to, by id. "" is the archive."""
        folder, name = posixpath.split(part)
        found = {}

        def visit(_parent: str, tag: str, attributes: Attributes) -> None:
            if tag == "Relationship":
                target = attributes.get("Target", "").replace("\\", "/")
                path = posixpath.join(folder, target)
                kind = attributes.get("Type", "").rpartition("/")[2].lower()
                # Some programs name the target from the root, yet leave out the first slash.
                from_root = path not in self and target in self
                found[attributes.get("Id", "")] = kind, target if from_root else path

        if (listing := posixpath.join(folder, "_rels", f"{name}.rels")) in self:
            self.walk(listing, visit)
        return found

    def walk(self, part: str, visit: Callable[[str, str, Attributes], None]) -> None:
        """Shows `visit` the parent, tag and attributes of each element of a part with no cells."""
        path, local = [""], LocalNames()

        def start(tag: str, attributes: Attributes) -> None:
            visit(path[-1], local[tag], attributes)
            path.append(local[tag])

        parser = expat.ParserCreate()
        parser.StartElementHandler, parser.EndElementHandler = start, lambda _: path.pop()
        self.feed(part, parser, limits.MAX_SETTINGS_ELEMENTS)

    def feed(self, part: str, parser: expat.XMLParserType, most: int | None = None) -> None:
        member = self._members[_key(part)]
        self._count(member, most)
        parser.buffer_text = True
        parser.StartDoctypeDeclHandler = _refuse_doctype
        for number, chunk in enumerate(self._chunks(member)):
            parser.Parse(chunk if number else chunk.lstrip(), False)
        parser.Parse(b"", True)

    def _count(self, member: zipfile.ZipInfo, most: int | None) -> None:
        if member.filename not in self._paid:
            self._paid.add(member.filename)
            packed = min(member.compress_size, self._unpaid_bytes)
            self._unpaid_bytes -= packed
            self.budget.earn(packed)
        self.budget.spend(unpacked=member.file_size)
        elements = rows = depth = 0
        for chunk in self._chunks(member):
            narrow = chunk.replace(b"\0", b"")  # UTF-16 is allowed too.
            tags, ends = narrow.count(b"<"), narrow.count(b"</")
            elements += tags - ends
            depth += tags - 2 * ends - narrow.count(b"/>")
            rows += narrow.count(b"<row ")
            if rows > limits.MAX_ROWS:
                raise InputError("table.too_many_rows", most=limits.MAX_ROWS)
            if most is not None and elements > most:
                raise InputError(
                    "workbook.part_too_large", part=excerpt(member.filename), most=most
                )
            if depth > _DEEPEST or (not tags and len(chunk) == _CHUNK):
                raise InputError("workbook.bloated")
            self.budget.spend(elements=tags - ends)

    def _chunks(self, member: zipfile.ZipInfo) -> Iterator[bytes]:
        if member.flag_bits & _ENCRYPTED:
            raise InputError("workbook.old_or_locked")
        # Only these two are allowed in a workbook, and zipfile unpacks the others with no bound.
        if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise InputError("workbook.other_archive")
        with self._zip.open(member) as stream:
            while chunk := stream.read(_CHUNK):
                yield chunk


def _key(part: str) -> str:
    """The standard says that case does not matter, and Windows programs write either slash."""
    return posixpath.normpath(unquote(part).replace("\\", "/")).lstrip("/").lower()


def _refuse_doctype(*_: object) -> None:
    """No workbook has one, and its entities could expand without end."""
    raise InputError("workbook.damaged")
