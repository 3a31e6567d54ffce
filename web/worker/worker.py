"""The worker's Python. PyScript hands the page each name in `__export__`."""

import gc
from typing import Any

from worker_parts import hold, load

from placement_core.page.bridge import Bridge

__all__ = __export__ = ["hold", "load", "serve"]

bridge = Bridge()
gc.freeze()
gc.enable()


def serve(request: str, content: Any = None) -> str:
    return bridge.serve(request, content.to_bytes() if content else None)
