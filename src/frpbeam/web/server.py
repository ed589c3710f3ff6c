"""The app on a loopback port."""

import errno
import socket
from contextlib import suppress

import uvicorn

from frpbeam.messages import msg
from frpbeam.model.errors import InputError
from frpbeam.web.app import create_app

HOST = "127.0.0.1"


def listen(port: int) -> socket.socket:
    """Return a listening socket; port 0 takes any free one. Raises InputError if it is taken."""
    try:
        listener = socket.create_server((HOST, port))
    except OSError as error:
        why = (
            msg("is in use")
            if error.errno == errno.EADDRINUSE
            else msg("cannot be used ({})", error)
        )
        raise InputError(
            msg("{} {}; give another, or 0 for any free one", port, why), "--port"
        ) from None
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener


def run(listener: socket.socket) -> None:
    """Serve until Ctrl-C."""
    config = uvicorn.Config(
        create_app(), log_level="warning", ws="none", timeout_graceful_shutdown=2
    )
    with suppress(KeyboardInterrupt):
        uvicorn.Server(config).run([listener])
