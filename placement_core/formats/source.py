"""The one way in: tells from its content what a file is, and hands it to that reader."""

import os

from placement_core.formats.limits import MAX_FILE_BYTES, MEGABYTE
from placement_core.formats.reading import Reading, ReadOptions
from placement_core.messages import InputError, excerpt


def read_source(source: str | os.PathLike[str], options: ReadOptions | None = None) -> Reading:
    """Reads a file of any known format, or a share link."""
    from placement_core.formats.link import from_link, is_link

    try:
        with open(source, "rb") as file:  # noqa: PTH123 (pathlib is slow to import)
            content = file.read(MAX_FILE_BYTES + 1)
    except (OSError, ValueError) as error:
        if isinstance(source, str) and is_link(source):
            return Reading(from_link(source))
        path = excerpt(os.fspath(source), 200)
        if isinstance(error, FileNotFoundError):
            raise InputError("file.missing", path=path) from None
        reason = getattr(error, "strerror", None) or str(error)
        raise InputError("file.unreadable", path=path, reason=reason) from None
    return read_bytes(content, options)


def read_bytes(content: bytes, options: ReadOptions | None = None) -> Reading:
    """Reads the content of a file of any known format."""
    import csv

    from placement_core.formats.lolib import from_lolib, is_lolib
    from placement_core.formats.scenario_json import from_json
    from placement_core.formats.text import decode
    from placement_core.scenario import Product, Scenario

    if len(content) > MAX_FILE_BYTES:
        raise InputError("file.too_large", most=MAX_FILE_BYTES // MEGABYTE)
    text, _ = decode(content, (options or ReadOptions()).encoding)
    if text.lstrip().startswith(("{", "[")):
        return Reading(from_json(text))
    if is_lolib(text):
        return Reading(from_lolib(text))
    products = [
        Product(row["product"], row["route"].split(" > "), row["weight"], row["quantity"])
        for row in csv.DictReader(text.splitlines())
    ]
    return Reading(Scenario(products))
