"""A whole scenario in a link's fragment: `#v1.` and its JSON, deflated, in base64url."""

import binascii
import re
import zlib

from placement_core.formats.exact_json import exact_json
from placement_core.formats.limits import MAX_FILE_BYTES, MAX_UNPACKED_LINK_BYTES, MEGABYTE
from placement_core.formats.scenario_json import from_json, to_document
from placement_core.model.messages import InputError
from placement_core.model.scenario import Scenario

# The prefix names the way a link is packed. The scenario inside has a version of its own.
CODEC = 1

_FRAGMENT = re.compile(r"(?:^|#)v([0-9]{1,9})\.([\w+/=-]*)(.{0,20})", re.ASCII)
_LINK = re.compile(
    r"""[\s<("']*(?:(?:https?|file)(?::|%3A)|(?:\S*(?:#|%23))?v[0-9]+\.[\w-]{12}|#v)"""
)
# Mail and chat programs break long lines, quote them with ">", and escape "_" for Markdown.
_WRAPPING = re.compile(r"[\r\n][>\s]*|[\s\\\u00ad\u200b]")
# More than the lines of the longest link, wrapped.
_MOST_MENDS = 1_000_000


def to_link(scenario: Scenario, base: str = "") -> str:
    """The link that opens this scenario on the page at `base`.

    >>> scenario = Scenario.from_matrix([[0, 5], [2, 0]])
    >>> from_link(to_link(scenario, "https://example.org/loop/?lang=ru")) == scenario
    True
    """
    document = to_document(scenario)
    for product in document.get("products", ()):
        for key in ("weight", "quantity"):
            if product[key] == 1:
                del product[key]
    content = exact_json(document).encode()
    if len(content) > MAX_UNPACKED_LINK_BYTES:
        raise _too_large()
    # The best packing is slow, and pays only where a link is short enough to be sent.
    packed = zlib.compress(content, 9 if len(content) < 100_000 else 4)
    code = binascii.b2a_base64(packed, newline=False).decode().rstrip("=")
    return f"{base.partition('#')[0]}#v{CODEC}.{code.replace('+', '-').replace('/', '_')}"


def from_link(text: str) -> Scenario:
    """The scenario in a link or in its bare fragment, even one that a chat app has re-encoded."""
    if len(text) > MAX_FILE_BYTES:
        raise _too_large()
    text = text.strip().lstrip("<(\"'")
    for _ in range(2):
        text = re.sub(
            "%([0-7][0-9A-Fa-f])", lambda code: chr(int(code[1], 16)), text, count=_MOST_MENDS
        )
    text = _WRAPPING.sub("", text, count=_MOST_MENDS)
    match = _FRAGMENT.search(text)
    if match is None:
        raise InputError("link.cut" if re.search("#v[0-9]*$", text) else "link.no_scenario")
    version, code, rest = match.groups()
    if int(version) > CODEC:
        raise InputError("link.newer", version=version, known=CODEC)
    if int(version) != CODEC:
        raise InputError("link.damaged")
    content = _inflate(code, interrupted=len(rest) > 3)
    try:
        return from_json(content.decode())
    except UnicodeDecodeError:
        raise InputError("link.damaged") from None
    except InputError as error:
        if error.message.key in ("json.syntax", "json.cut"):
            raise InputError("link.damaged") from None
        raise InputError("link.bad_scenario", problem=error.message) from None


def is_link(text: str) -> bool:
    return bool(_LINK.match(text[:4000]))


def _inflate(code: str, *, interrupted: bool) -> bytes:
    code = code.replace("-", "+").replace("_", "/").replace("=", "")
    packed = binascii.a2b_base64(code[: len(code) - (len(code) % 4 == 1)] + "==")
    has_header = len(packed) < 2 or (packed[0] & 15 == 8 and int.from_bytes(packed[:2]) % 31 == 0)
    stream = zlib.decompressobj(zlib.MAX_WBITS if has_header else -zlib.MAX_WBITS)
    try:
        content = stream.decompress(packed, MAX_UNPACKED_LINK_BYTES + 1)
    except zlib.error:
        raise InputError("link.damaged") from None
    if len(content) > MAX_UNPACKED_LINK_BYTES:
        raise _too_large()
    if not stream.eof:
        raise InputError("link.damaged" if interrupted else "link.cut")
    return content


def _too_large() -> InputError:
    return InputError("link.too_large", most=MAX_UNPACKED_LINK_BYTES // MEGABYTE)
