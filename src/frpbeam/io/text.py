"""Text files as people save them, in whichever encoding their editor chose."""

import codecs
import logging
import re
from contextlib import suppress
from pathlib import Path

from frpbeam.messages import msg
from frpbeam.model.errors import InputError

# UTF-32 comes first because its little-endian mark begins with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_NOT_TEXT = msg("is not a plain text file; save it as text, in UTF-8")
_GUESSES = {"gb18030": "GBK", "cp1252": "Windows-1252", "latin-1": "Latin-1"}
_GUESSED = msg(
    "{} is not in UTF-8, so it is read as {}. If a name or heading looks wrong, save it as UTF-8."
)
_STRAYS = msg("{} has characters that are not UTF-8, which are lost. Type them again.")
_SIGNATURES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"%PDF", b"{\\rtf")  # Office, PDF, RTF
_HIGH_BYTES = re.compile(rb"([A-Za-z]?)([\x80-\xff]{2,})(?=([A-Za-z]?))")
_LINE_END = re.compile(r"(?<!\r)\r++\n|\r")
_FIRST_RARE_ROW = 0xD8  # of GB 2312; Latin-1's small accented letters all lie above it

log = logging.getLogger(__name__)


def read_text(path: Path, most_bytes: int) -> str:
    """Return the text of the file at `path`, refusing one larger than `most_bytes`."""
    try:
        if path.is_dir():
            raise InputError(msg("is a folder; name a file in it"))
        with path.open("rb") as file:
            data = file.read(most_bytes + 1)
        if len(data) > most_bytes:
            raise InputError(
                msg("is over the limit of {:,} kB; is it the right file?", most_bytes // 1000)
            )
        return decode(data, path)
    except FileNotFoundError:
        raise InputError(
            msg("there is no such file; check the name and folder"), file=path
        ) from None
    except OSError as error:
        raise InputError(msg("cannot be read: {}", error.strerror), file=path) from None
    except InputError as error:
        raise error.in_file(path) from None


def decode(data: bytes, file: Path) -> str:
    """Return `data` as text without a byte-order mark, each line ending in a line feed."""
    if data.startswith(_SIGNATURES):
        raise InputError(_NOT_TEXT)
    errors = "replace" if _mostly_utf8(data) else "strict"
    for encoding in _encodings(data):
        with suppress(UnicodeDecodeError):
            text = data.decode(encoding, errors)
            if "\0" not in text:
                tell_of_guess(file, encoding, text)
                # Ctrl-Z is the end-of-file mark that DOS tools and loggers still append.
                return _LINE_END.sub("\n", text.lstrip("\ufeff").removesuffix("\x1a"))
    raise InputError(_NOT_TEXT)


def tell_of_guess(file: Path, encoding: str, text: str) -> None:
    """Log how a file was read, unless that is certain. A few names cannot prove a code page."""
    if encoding in _GUESSES:
        log.warning(_GUESSED.format(file, _GUESSES[encoding]))
    elif "\ufffd" in text:
        log.warning(_STRAYS.format(file))


def _encodings(data: bytes) -> tuple[str, ...]:
    """Return the encodings to try, likeliest first."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return (encoding,)
    if b"\0" in data:  # the high bytes of ASCII characters in UTF-16
        return ("utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be",)
    return ("utf-8", *(("gb18030",) if _looks_chinese(data) else ()), "cp1252", "latin-1")


def _mostly_utf8(data: bytes) -> bool:
    """Tell UTF-8 with a stray byte, which should not garble the rest, from another encoding."""
    text = data.decode("utf-8", "replace")
    strays = text.count("\ufffd")
    sound = len(text) - len(text.encode("ascii", "ignore")) - strays
    return sound >= 3 * strays > 0


def _looks_chinese(data: bytes) -> bool:
    """Tell GBK from Latin-1, in which "Träger" and "Größe" are valid GBK too.

    Statistical detectors need more than the few characters of a beam's name. Chinese comes as
    pairs of high bytes; accented letters come one or two at a time, inside words.
    """
    for match in _HIGH_BYTES.finditer(data):
        run, in_word = match[2], bool(match[1] or match[3])
        common = len(run) == 2 and min(run) > 0xA0 and run[0] < _FIRST_RARE_ROW
        if len(run) >= 4 or common or not in_word:
            return True
    return False
