"""Saved analyses, in logs that are only ever added to.

A line holds one result and its checksum, so a torn write costs that line alone. Each sweep writes
a log of its own and reads them all, so two can share a folder without locks, even over a network.
"""

import os
import tempfile
import uuid
import weakref
import zlib
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO

from frpbeam.messages import msg
from frpbeam.model.beam import Beam
from frpbeam.model.errors import InputError
from frpbeam.studies.runs.batch import Saved
from frpbeam.studies.runs.runner import IdlePool, run_all

FOLDER = "runs"


class RunStore:
    """The results made by the code with this `stamp`, kept under `directory`.

    With no directory they are in a temporary file, which goes when this object or its process does.
    """

    def __init__(self, stamp: str, directory: Path | None = None) -> None:
        self.stamp = stamp
        self._places: dict[str, tuple[Path, int]] = {}
        self._temporary: IO[bytes] | None = None
        folder = directory.expanduser().resolve() / FOLDER if directory else tempfile.gettempdir()
        self._log = Path(folder) / f"{stamp}-{uuid.uuid4().hex[:12]}.log"
        if directory is None:
            with self._explained():
                self._temporary = tempfile.TemporaryFile()  # noqa: SIM115
            weakref.finalize(self, _discard, self._temporary)
        else:
            for log in sorted(Path(folder).glob(f"{stamp}-*.log")):
                self._index(log)

    def __contains__(self, key: str) -> bool:
        return key in self._places

    def get(self, key: str) -> Saved:
        log, offset = self._places[key]
        with self._opened(log, "rb") as file:
            file.seek(offset)
            found = _parsed(file.readline())
        if found is None or found[0] != key:
            raise InputError(msg("has changed since it was read; run the sweep again"), file=log)
        return found[1]

    def add(self, results: dict[str, Saved]) -> None:
        """Return only when `results` would survive a power cut."""
        if not results:
            return
        with self._opened(self._log, "ab") as file:
            file.seek(0, os.SEEK_END)
            for key, saved in results.items():
                self._places[key] = self._log, file.tell()
                body = b"\t".join((key.encode(), *saved))
                file.write(b"%08x\t%b\n" % (zlib.crc32(body), body))
            file.flush()
            if not self._temporary:
                os.fsync(file.fileno())

    def _index(self, log: Path) -> None:
        with self._opened(log, "rb") as file:
            offset = 0
            for line in file:
                if found := _parsed(line):
                    self._places[found[0]] = log, offset
                offset += len(line)

    @contextmanager
    def _opened(self, log: Path, mode: str) -> Iterator[IO[bytes]]:
        with self._explained():
            if self._temporary:
                yield self._temporary
                return
            if mode == "ab":
                log.parent.mkdir(parents=True, exist_ok=True)
            with log.open(mode) as file:
                yield file

    @contextmanager
    def _explained(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            raise InputError(
                msg(
                    "the saved runs cannot be read or written ({}); mend that, and run the sweep "
                    "again",
                    error.strerror,
                ),
                file=self._log.parent,
            ) from None


def recall(
    current: str, directory: Path | None, beams: Sequence[Beam | InputError], method: str
) -> tuple[RunStore, tuple[str, ...]]:
    """Return the runs of the version that saved the most of `beams`, and any warning about it.

    Of versions that saved equally many, it is the latest. `current` is this version's stamp.
    """
    if directory is None:
        raise InputError(msg("needs the folder that holds the runs; add --out DIR"), "--saved-only")
    logs = sorted((directory.expanduser() / FOLDER).glob("*.log"), key=os.path.getmtime)
    stamps = dict.fromkeys(log.name.rpartition("-")[0] for log in reversed(logs))
    counts = {
        store: sum(outcome.reused for outcome in run_all(beams, method, store, IdlePool()))
        for store in (RunStore(stamp, directory) for stamp in stamps)
    }
    if not any(counts.values()):
        raise InputError(
            msg(
                "has no saved runs of these beams by this method; give the options that made "
                "them, or leave out --saved-only"
            ),
            file=directory,
        )
    store = max(counts, key=counts.__getitem__)
    if (stamp := store.stamp) == current:
        return store, ()
    other = msg(
        "These runs were saved by another version of frpbeam ({}); this one may differ.", stamp
    )
    return store, (other,)


def _discard(file: IO[bytes]) -> None:
    with suppress(OSError):  # closing repeats a write that failed, and was reported then
        file.close()


def _parsed(line: bytes) -> tuple[str, Saved] | None:
    checksum, _, body = line.rstrip(b"\r\n").partition(b"\t")
    if body.count(b"\t") != 2 or checksum != b"%08x" % zlib.crc32(body):
        return None
    key, summary, curve = body.split(b"\t")
    return key.decode(), Saved(summary, curve)
