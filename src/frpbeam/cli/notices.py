"""What the readers log, shown as warnings beside the result."""

import logging

from frpbeam.cli.terminal import say
from frpbeam.messages import tr


class _Console(logging.Handler):
    def __init__(self) -> None:
        super().__init__()
        self._said: set[str] = set()

    def emit(self, record: logging.LogRecord) -> None:
        if (text := tr("Warning: {}", record.msg)) not in self._said:
            self._said.add(text)
            say(text, to_stderr=True)


def show_notices() -> None:
    """Print each one once, on standard error."""
    logging.getLogger("frpbeam").handlers = [_Console()]
