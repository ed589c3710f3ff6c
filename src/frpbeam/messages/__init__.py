"""Every sentence that a user reads is a message: English text that can be translated."""

from frpbeam.messages.catalogue import LANGUAGES, current_language, speaking, tr, translate
from frpbeam.messages.message import (
    Message,
    first_clause,
    in_words,
    joined,
    msg,
    replaced,
    sentences,
)

__all__ = [
    "LANGUAGES",
    "Message",
    "current_language",
    "first_clause",
    "in_words",
    "joined",
    "msg",
    "replaced",
    "sentences",
    "speaking",
    "tr",
    "translate",
]
