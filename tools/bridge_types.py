"""`python -m tools.bridge_types` writes the page's types from the annotations of the calls."""

import sys
from collections.abc import Generator, Mapping
from functools import reduce
from inspect import Parameter, signature
from operator import or_
from typing import Any, get_args, get_origin, get_type_hints

from placement_core.jobs import Pause
from placement_core.page.bridge import Reply, Request
from placement_core.page.calls import Call, all_calls
from placement_core.page.document import DraftDocument
from tools.environment import ROOT
from tools.typescript import Declarations, UntypedError, comment, is_json

TARGET = ROOT / "web" / "core" / "bridge.d.ts"

_UNTYPED = "any"


def bridge_types(calls: Mapping[str, Call]) -> str:
    declarations = Declarations()
    declarations.type_of(DraftDocument)
    # The envelopes carry any call's arguments and answers.
    request = declarations.type_of(Request, loose="unknown")
    declarations.type_of(Reply, loose="unknown")
    entries = []
    for name, call in calls.items():
        try:
            entries.append(_entry(name, call, declarations))
        except (UntypedError, NameError) as error:
            raise UntypedError(f'"{name}": {error}') from None
    return (
        "// Written by tools/bridge_types.py from placement_core/page/. Do not edit.\n\n"
        f"{declarations}\n\n"
        f"export type Request = {request};\n\n"
        f"export interface Calls {{\n{''.join(entries)}}}\n\n"
        "export type CallName = keyof Calls;\n"
        'export type Takes<Name extends CallName> = Calls[Name]["takes"];\n'
        'export type Gives<Name extends CallName> = Calls[Name]["gives"];\n'
    )


def _entry(name: str, call: Call, declarations: Declarations) -> str:
    hints = get_type_hints(call.function)
    parameters = list(signature(call.function).parameters.values())
    takes = ["scenario: DraftDocument"] if call.subject else []
    for parameter in parameters[len(takes) :]:
        hint = hints.get(parameter.name)
        if (parameter.name, hint) == ("content", bytes):
            kind = "Uint8Array"
        elif is_json(hint):
            kind = declarations.type_of(hint, _UNTYPED)
        else:
            raise UntypedError(f"the argument {parameter.name} is not typed as plain JSON.")
        mark = "" if parameter.default is Parameter.empty else "?"
        takes.append(f"{parameter.name}{mark}: {kind}")
    gives = declarations.type_of(_answer_of(hints.get("return")), _UNTYPED)
    if gives.startswith(f"Record<string, {_UNTYPED}>"):
        gives = _UNTYPED
    return (
        f'{comment(call.function.__doc__, "  ")}  "{name}": {{\n'
        f"    takes: {{ {'; '.join(takes)} }};\n    gives: {gives};\n  }};\n"
    )


def _answer_of(returned: Any) -> Any:
    """A job's answers are what it yields, but for its pauses."""
    if get_origin(returned) is not Generator:
        return returned
    yielded = get_args(get_args(returned)[0])
    return reduce(or_, (kind for kind in yielded if kind is not Pause))


if __name__ == "__main__":
    try:
        TARGET.write_text(bridge_types(all_calls()), encoding="utf-8", newline="\n")
    except UntypedError as untyped:
        sys.exit(f"The bridge cannot be typed. {untyped}")
