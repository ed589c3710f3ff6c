"""The `kernel` decorator: numba compilation with a cache that cannot go stale."""

import hashlib
import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import platformdirs
from numba.core import event

_LAYERS = ("materials", "fe", "fibre")

Function = TypeVar("Function", bound=Callable[..., Any])
Record = Any  # one entry of a structured array, as a kernel sees it


@cache
def cache_directory() -> Path:
    """Return a folder named after the source of every kernel.

    numba checks only the file of the function that it loads, so after a change to a material law
    it would go on running the old law inside the element kernels.
    """
    digest = hashlib.sha256()
    package = Path(__file__).parent
    for path in sorted(p for layer in _LAYERS for p in package.glob(f"{layer}/**/*.py")):
        source = path.read_bytes()
        if path.parent.name == "materials" or b"@kernel" in source or b"@intrinsic" in source:
            digest.update(source)
    root = os.environ.get("NUMBA_CACHE_DIR") or platformdirs.user_cache_dir("frpbeam", False)
    return Path(root) / digest.hexdigest()[:16]


def kernel(function: Function) -> Function:
    """Compile `function` at its first call, and keep the machine code for later runs."""
    shared_setting = numba.config.CACHE_DIR
    numba.config.CACHE_DIR = str(cache_directory())
    options = {
        "error_model": "numpy",
        "no_cfunc_wrapper": True,
        "forceinline": True,
        "fastmath": {"contract", "arcp"},
    }
    try:
        compiled = numba.njit(cache=True, **options)(function)
        if store := getattr(compiled, "_cache", None):  # there is none under NUMBA_DISABLE_JIT
            _load_lightly(store)
            _save_if_possible(store)
        return cast(Function, compiled)
    except RuntimeError:  # no folder can be written, so every run compiles
        return cast(Function, numba.njit(**options)(function))
    finally:
        numba.config.CACHE_DIR = shared_setting


def _save_if_possible(store: Any) -> None:
    """Let a cache that cannot be written, as on a full disk, cost only time."""
    usual = store.save_overload

    def save(signature: Any, code: Any) -> None:
        with suppress(OSError):
            usual(signature, code)

    store.save_overload = save


def _load_lightly(store: Any) -> None:
    """Load machine code without setting up numba's compiler, which takes a third of a second.

    This leans on numba's internals. If they change, or the cache is damaged, numba's own loading or
    compiling takes over.
    """
    usual = store.load_overload

    def fetch(signature: Any, context: Any) -> Any:
        with suppress(Exception):
            from numba.core.runtime import rtsys

            rtsys.initialize(context)
            return store._load_overload(signature, context)
        with suppress(Exception):
            return usual(signature, context)
        with suppress(OSError):
            store.flush()
        return None

    def load(signature: Any, context: Any) -> Any:
        # Processes that save at the same moment can give one file name to two signatures.
        found = fetch(signature, context)
        return found if found and tuple(found.signature.args) == tuple(signature) else None

    store.load_overload = load


@contextmanager
def on_compile(notify: Callable[[], None]) -> Iterator[None]:
    """Call `notify` whenever a kernel is really compiled, not loaded from the cache."""

    class Listener(event.Listener):  # type: ignore[misc]
        def on_start(self, _: Any) -> None:
            notify()

        def on_end(self, _: Any) -> None:
            """Do nothing: the next progress report replaces the notice."""

    with event.install_listener("numba:compile", Listener()):
        yield
