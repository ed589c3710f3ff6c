"""Ties a worker's life to its parent's. It imports little, so that it takes hold early."""

import os
import signal
import threading
from contextlib import suppress
from typing import Any


def hold(line: Any) -> None:
    """Leave Ctrl-C to the parent, and exit when its end of the pipe `line` closes."""

    def watch() -> None:
        with suppress(EOFError, OSError):
            line.recv_bytes()  # nothing is ever sent
        os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=watch, daemon=True).start()
