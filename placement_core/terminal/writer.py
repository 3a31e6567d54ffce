"""The one way out for every command. A write that fails is an error in words."""

import errno
import os
import shutil
import stat
import sys
from argparse import Namespace
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TextIO

from placement_core.model.messages import InputError, Message, excerpt, say

_REASONS = {
    errno.ENOSPC: "write.disk_full",
    errno.EDQUOT: "write.disk_full",
    errno.EACCES: "write.forbidden",
    errno.EPERM: "write.forbidden",
    errno.EROFS: "write.forbidden",
    errno.EISDIR: "write.is_folder",
    errno.ENOENT: "write.no_folder",
    errno.ENOTDIR: "write.no_folder",
    errno.EBADF: "write.closed",
}


def write_stdout(text: str) -> None:
    """Raises `BrokenPipeError` if the reader has left, which is no fault."""
    if sys.stdout is None:
        raise InputError("write.stdout", reason=say("write.closed"))
    try:
        sys.stdout.write(text)
        sys.stdout.flush()
    except OSError as error:
        _abandon(sys.stdout)
        if isinstance(error, BrokenPipeError):
            raise
        raise InputError("write.stdout", reason=_reason(error)) from None


def write_stderr(text: str) -> None:
    """There is nowhere to report a failure here, and it must not cost the user the answer."""
    if sys.stderr is None:
        return
    try:
        sys.stderr.write(text)
        sys.stderr.flush()
    except OSError:
        _abandon(sys.stderr)


class OutputFile:
    """A file to be written whole or not at all, and never over one that the command reads.

    Make it before the work, so that a path that cannot do is refused at once.
    """

    def __init__(self, name: str, arguments: Namespace) -> None:
        self._name = name
        with self.failures_worded():
            self._check(arguments)

    def write(self, content: bytes) -> None:
        path = Path(self._name)
        with self.failures_worded():
            if path.exists() and not path.is_file():
                path.write_bytes(content)  # A pipe or a device must stay what it is.
            else:
                _replace(path.resolve(), content)

    @contextmanager
    def failures_worded(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            path = excerpt(self._name, 200)
            raise InputError("write.file", path=path, reason=_reason(error)) from None

    def _check(self, arguments: Namespace) -> None:
        path = Path(self._name)
        try:
            found = path.stat()
        except FileNotFoundError:
            path.parent.stat()
            if self._name.endswith(("/", os.sep)):
                raise
            return
        if stat.S_ISDIR(found.st_mode):
            raise OSError(errno.EISDIR, "")
        sources = arguments.file, *map(vars(arguments).get, ("layout", "machines"))
        if stat.S_ISREG(found.st_mode) and any(_is_at(source, found) for source in sources):
            raise InputError("write.over_source", path=excerpt(self._name, 200))
        # Replacing a file needs no permission on it, so a read-only one would not stop that.
        if not os.access(path, os.W_OK):
            raise OSError(errno.EACCES, "")


def _is_at(source: str | None, found: os.stat_result) -> bool:
    """Whether the source is that file, under any name or link, or as standard input."""
    if not source:
        return False
    try:
        return os.path.samestat(os.fstat(0) if source == "-" else Path(source).stat(), found)
    except (OSError, ValueError):
        return False  # A share link, or a list of machines.


def _replace(path: Path, content: bytes) -> None:
    draft = path.with_name(f".{os.urandom(6).hex()}.part")
    try:
        with draft.open("xb") as file:
            if path.exists():
                with suppress(PermissionError):  # Some drives keep no modes.
                    shutil.copymode(path, draft)
            file.write(content)
            file.flush()
            os.fsync(file.fileno())  # A network drive may say only now that it is full.
        draft.replace(path)
    finally:
        with suppress(OSError):
            draft.unlink()


def _reason(error: OSError) -> Message | str:
    key = _REASONS.get(error.errno or 0)
    return say(key) if key else error.strerror or str(error)


def _abandon(stream: TextIO) -> None:
    """Python would try what is still buffered again on exit, and complain."""
    with suppress(OSError), Path(os.devnull).open("wb") as nowhere:
        os.dup2(nowhere.fileno(), stream.fileno())
