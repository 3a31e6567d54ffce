"""The page's door: one JSON request in, one JSON reply out, never for long.

`{"call": "layout.solve", "id": 7, "arguments": {…}}` calls `page.layout.solve(**arguments)`. If
that returns a job, the reply comes after one slice of it; `{"resume": 7}` asks for the next slice
and `{"drop": 7}` ends it. Between slices the worker is free for other requests.

Two arguments get special treatment. With `"scenario": {"draft": {…}}`, a parameter named
`scenario` receives the `Scenario`, or one named `draft` the whole `Draft`; `"scenario": {}` means
the last draft sent. Bytes sent beside the request arrive as `content`.

A reply has `answer` (the latest, if there is a new one) and `done`; or `error`, a message; or
`needs`, a part that the worker must load. In an answer a decimal becomes a string, a message
`{"key", "parameters"}`, a dataclass its fields, and bytes `{"base64"}`. A `functools.partial` is
called only if it is sent, which spares a job from dressing answers that its slice overtakes.
"""

import json
from collections.abc import Generator, Mapping
from dataclasses import fields, is_dataclass
from decimal import Decimal
from functools import partial
from importlib import import_module
from time import perf_counter
from traceback import print_exception
from typing import Any

from placement_core.jobs import Job, Pause
from placement_core.model.messages import InputError, Message, Parameter, excerpt, say
from placement_core.model.rules import Rule, rule_document
from placement_core.page.draft import Draft, read_draft

SLICE_SECONDS = 0.03


class Bridge:
    def __init__(self) -> None:
        self._jobs: dict[int, Job[object]] = {}
        self._document: dict[str, Any] = {}
        self._draft: Draft | None = None

    def serve(self, request: str, content: bytes | None = None) -> str:
        try:
            return _encode(self._reply(json.loads(request), content))
        except InputError as error:
            return _encode({"error": error.message})
        except ImportError as error:
            # The worker starts with only the modules that most visits use.
            return _encode({"needs": "library", "module": error.name})
        except Exception as error:  # A fault of ours must not cost the user the worker.
            print_exception(error)
            return _encode({"error": say("page.fault", detail=excerpt(repr(error), 200))})

    def _reply(self, request: dict[str, Any], content: bytes | None) -> dict[str, object]:
        if "drop" in request:
            if job := self._jobs.pop(request["drop"], None):
                job.close()
            return {"done": True}
        if "resume" in request:
            return self._advance(request["resume"], self._jobs.pop(request["resume"]))
        if (sent := request.get("scenario")) and "draft" in sent:
            self._document, self._draft = sent["draft"], None
        area, name = request["call"].split(".")
        function = getattr(import_module(f"placement_core.page.{area}"), name)
        arguments = request.get("arguments", {})
        if content is not None:
            arguments["content"] = content
        if sent is not None:
            draft = self._draft = self._draft or read_draft(self._document)
            code = function.__code__
            if "draft" in code.co_varnames[: code.co_argcount]:
                arguments["draft"] = draft
            else:
                arguments["scenario"] = draft.solvable()
        outcome = function(**arguments)
        if isinstance(outcome, Generator):
            return self._advance(request["id"], outcome)
        return {"answer": outcome, "done": True}

    def _advance(self, job_id: int, job: Job[object]) -> dict[str, object]:
        reply: dict[str, object] = {"done": False}
        deadline = perf_counter() + SLICE_SECONDS
        for step in job:
            if step is Pause.NEEDS_HIGHS:
                reply["needs"] = "highs"
            elif step is not Pause.WORKING:
                reply["answer"] = step
            if "needs" in reply or perf_counter() >= deadline:
                self._jobs[job_id] = job
                return reply
        return {**reply, "done": True}


def _encode(reply: Mapping[str, object]) -> str:
    return json.dumps(reply, default=_to_json, separators=(",", ":"))


def _to_json(value: object) -> object:
    if isinstance(value, Decimal):
        return f"{value:f}"
    if isinstance(value, Message):
        parameters = {name: _parameter(item) for name, item in value.parameters.items()}
        return {"key": value.key, "parameters": parameters}
    if isinstance(value, bytes):
        from binascii import b2a_base64

        return {"base64": b2a_base64(value, newline=False).decode()}
    if isinstance(value, partial):
        return value()
    if isinstance(value, Mapping):
        return dict(value)
    if isinstance(value, Rule):
        return rule_document(value)
    if is_dataclass(value):
        return {field.name: getattr(value, field.name) for field in fields(value) if field.repr}
    raise TypeError(f"{type(value).__name__} cannot cross the bridge")


def _parameter(value: Parameter) -> object:
    """Numbers are marked, so that the page can tell them from names and format them."""
    if isinstance(value, str | Message):
        return value
    if isinstance(value, int | Decimal):
        return {"number": f"{Decimal(value):f}"}
    return [_parameter(item) for item in value]
