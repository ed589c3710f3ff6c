from pathlib import Path

import pytest

from frpbeam import InputError
from frpbeam.io.text import decode, read_text

FILE = Path("beam.toml")
UNICODE = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"]


@pytest.mark.parametrize("encoding", [*UNICODE, "gbk"])
@pytest.mark.parametrize("name", ["试验梁", "T梁", "CFRP板加固", "B1梁", "C30砼", "一号梁（跨中）"])
def test_chinese_names(encoding, name):
    text = f'name = "{name}"\n'
    assert decode(text.encode(encoding), FILE) == text


@pytest.mark.parametrize("encoding", [*UNICODE, "cp1252"])
@pytest.mark.parametrize("name", ["Träger", "Größe", "Flexão, seção", "Poutre armée à 60°", "mm²"])
def test_western_names(encoding, name):
    text = f'name = "{name}"\n'
    assert decode(text.encode(encoding), FILE) == text


def test_a_stray_byte_does_not_garble_utf_8():
    assert decode("试验梁 # ".encode() + b"\xb0", FILE) == "试验梁 # \ufffd"


def test_line_ends():
    assert decode(b"a\r\nb\rc\r\r\nd\n\x1a", FILE) == "a\nb\nc\nd\n"


@pytest.mark.parametrize("data", [b"PK\x03\x04abc", b"\x89PNG\0\0\0\0\0\0", b"\xff\xfea"])
def test_what_is_not_text_is_refused(data):
    with pytest.raises(InputError, match="not a plain text file"):
        decode(data, FILE)


def test_files_that_cannot_be_read_are_named(tmp_path):
    (tmp_path / "big").write_bytes(b"#" * 2001)
    for name, text in (("absent", "no such file"), ("", "is a folder"), ("big", "limit of 2 kB")):
        with pytest.raises(InputError, match=text) as caught:
            read_text(tmp_path / name, 2000)
        assert caught.value.file == str(tmp_path / name)


@pytest.mark.parametrize(
    ("name", "encoding"),
    [
        ("Балка", "cp1251"),
        ("試験体", "cp932"),
        ("시험체", "cp949"),
        ("試驗梁", "big5"),
        ("梁", "gbk"),
    ],
)
def test_a_guessed_encoding_is_named(name, encoding, caplog):
    decode(name.encode(), FILE)
    decode(name.encode("utf-16"), FILE)
    assert not caplog.messages
    decode(f'name = "{name}"'.encode(encoding), FILE)
    assert caplog.messages[0].startswith("beam.toml is not in UTF-8, so it is read as ")


def test_a_lost_character_is_told_of(caplog):
    decode("试验梁 # ".encode() + b"\xb0", FILE)
    assert "are lost" in caplog.text
