"""Hosts on the loopback that are less obliging than the usual one."""

from contextlib import contextmanager
from threading import Thread

from tools.server import SiteHandler, SiteServer


@contextmanager
def hosting(folder, policy=None, refusing=(), status=404, port=0, log=None):
    """It sends `policy` with every file, and `status` for paths that end as in `refusing`."""

    class Handler(SiteHandler):
        def send_head(self):
            if log is not None:
                log.append(self.path)
            if self.path.endswith(tuple(refusing)):
                return self.send_error(status)
            return super().send_head()

        def end_headers(self):
            if policy:
                self.send_header("Content-Security-Policy", policy)
            super().end_headers()

    with SiteServer(folder, port, Handler) as server:
        Thread(target=server.serve_forever, args=[0.05], daemon=True).start()
        try:
            yield server
        finally:
            server.shutdown()
