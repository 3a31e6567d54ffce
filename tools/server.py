"""A static file server on loopback, with no special headers: what any host would be."""

import sys
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any

USUAL_PORT = 8000


class SiteHandler(SimpleHTTPRequestHandler):
    # Windows takes types from its registry, where .js is often text/plain.
    extensions_map = {  # noqa: RUF012
        ".css": "text/css",
        ".html": "text/html; charset=utf-8",
        ".js": "text/javascript",
        ".json": "application/json",
        ".png": "image/png",
        ".svg": "image/svg+xml",
        ".txt": "text/plain; charset=utf-8",
        ".wasm": "application/wasm",
        ".webmanifest": "application/manifest+json",
    }

    def log_message(self, format: str, *args: Any) -> None:
        """A page load would bury the address that the user needs."""


class SiteServer(ThreadingHTTPServer):
    # On Windows, reuse would let two servers share a port.
    allow_reuse_address = sys.platform != "win32"
    request_queue_size = 64

    def __init__(
        self, folder: Path, port: int = 0, handler: type[SiteHandler] = SiteHandler
    ) -> None:
        super().__init__(("127.0.0.1", port), partial(handler, directory=str(folder)))

    @property
    def url(self) -> str:
        return f"http://127.0.0.1:{self.server_port}/"

    def handle_error(self, request: Any, client_address: Any) -> None:
        if not isinstance(sys.exception(), ConnectionError):  # A closed tab is no error.
            super().handle_error(request, client_address)


def serve_forever(folder: Path, port: int | None) -> None:
    try:
        server = SiteServer(folder, USUAL_PORT if port is None else port)
    except (OSError, OverflowError) as error:
        if port is not None:
            sys.exit(f"Port {port} cannot be used ({error}). Choose another with --port.")
        server = SiteServer(folder)
    with server:
        print(f"Loop Layout is at {server.url} (Ctrl+C stops it)")
        server.serve_forever()
