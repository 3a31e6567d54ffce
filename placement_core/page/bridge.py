"""One JSON request in, one JSON reply out. A job runs by slices, and others are served between."""

import json
from collections.abc import Generator
from time import perf_counter
from traceback import print_exception
from typing import Any, Literal, NotRequired, TypeAlias, TypedDict

from placement_core.jobs import Job, Pause
from placement_core.model.messages import InputError, Message, excerpt, say
from placement_core.page.calls import find_call
from placement_core.page.draft import read_draft
from placement_core.page.draft_cells import Draft
from placement_core.page.encoding import encode
from placement_core.page.patch import Patch, patched

SLICE_SECONDS = 0.03


class SentScenario(TypedDict, total=False):
    """A whole `draft`, or else the last one, changed by `patch` if there is one.

    `base` is the `number` that the last draft must have been sent with.
    """

    draft: dict[str, Any]
    patch: Patch
    base: int
    number: int


class Begin(TypedDict):
    """Bytes sent beside it arrive as the argument `content`."""

    call: str
    id: int
    arguments: dict[str, object]
    scenario: NotRequired[SentScenario]


class Resume(TypedDict):
    """Asks for the next slice of the job with this id."""

    resume: int


class Drop(TypedDict):
    drop: int


Request: TypeAlias = Begin | Resume | Drop


class Reply(TypedDict, total=False):
    """A job's latest answer, if it has a new one; or an error; or what the worker must be given."""

    answer: object
    done: bool
    error: Message
    needs: Literal["draft", "highs", "library"]
    module: str


class Bridge:
    def __init__(self) -> None:
        self._jobs: dict[int, Job[object]] = {}
        self._document: dict[str, Any] = {}
        self._number: int | None = None
        self._draft: Draft | None = None

    def serve(self, request: str, content: bytes | None = None) -> str:
        failure: Reply
        try:
            return encode(self._reply(json.loads(request), content))
        except InputError as error:
            failure = {"error": error.message}
        except ImportError as error:
            # The worker starts with only the modules that most visits use.
            failure = {"needs": "library", "module": str(error.name)}
        except MemoryError:
            failure = {"error": say("page.no_memory")}
        except Exception as error:  # A fault of ours must not cost the user the worker.
            print_exception(error)
            failure = {"error": say("page.fault", detail=excerpt(repr(error), 200))}
        # Only here has the traceback let go of whatever filled the memory.
        return encode(failure)

    def _reply(self, request: Any, content: bytes | None) -> Reply:
        if "drop" in request:
            if job := self._jobs.pop(request["drop"], None):
                job.close()
            return {"done": True}
        if "resume" in request:
            return self._advance(request["resume"], self._jobs.pop(request["resume"]))
        return self._begin(request, content)

    def _begin(self, request: Begin, content: bytes | None) -> Reply:
        sent = request.get("scenario", {})
        if sent.get("base", self._number) != self._number:
            return {"needs": "draft"}  # There was no memory for an earlier one.
        if "draft" in sent or "patch" in sent:
            self._document = sent.get("draft") or patched(self._document, sent["patch"])
            self._number, self._draft = sent.get("number"), None
        function, subject = find_call(request["call"])
        arguments = request.get("arguments", {})
        if content is not None:
            arguments["content"] = content
        if subject is None:
            outcome = function(**arguments)
        else:
            draft = self._draft = self._draft or read_draft(self._document)
            outcome = function(draft if subject == "draft" else draft.solvable(), **arguments)
        if isinstance(outcome, Generator):
            return self._advance(request["id"], outcome)
        return {"answer": outcome, "done": True}

    def _advance(self, job_id: int, job: Job[object]) -> Reply:
        reply: Reply = {"done": False}
        deadline = perf_counter() + SLICE_SECONDS
        for step in job:
            if step is Pause.NEEDS_HIGHS:
                reply["needs"] = "highs"
            elif step is not Pause.WORKING:
                reply["answer"] = step
            if "needs" in reply or perf_counter() >= deadline:
                self._jobs[job_id] = job
                return reply
        reply["done"] = True
        return reply
