"""What the readers log, shown as warnings beside the result."""

import logging

from frpbeam.cli.terminal import say
from frpbeam.report.language import fill, speaking


class _Console(logging.Handler):
    def __init__(self, lang: str) -> None:
        super().__init__()
        self._lang, self._said = lang, set[str]()

    def emit(self, record: logging.LogRecord) -> None:
        with speaking(self._lang):
            text = fill("Warning: {}", fill(record.msg.replace("%s", "{}"), *record.args or ()))
        if text not in self._said:
            self._said.add(text)
            say(text, to_stderr=True)


def show_notices(lang: str) -> None:
    """Print each one once, on standard error."""
    logging.getLogger("frpbeam").handlers = [_Console(lang)]
