"""`frpbeam serve`: the browser app."""

import sys
from importlib.util import find_spec
from typing import Annotated

import typer

import frpbeam
from frpbeam.cli.terminal import say
from frpbeam.messages import msg


def serve(
    port: Annotated[
        int, typer.Option(min=0, max=65535, metavar="N", help="The port; 0 takes any free one.")
    ] = 8440,
    no_browser: Annotated[
        bool, typer.Option("--no-browser", help="Only print the address.")
    ] = False,
) -> None:
    """Open the app in your browser. It runs on this machine, offline."""
    import threading
    import webbrowser

    if not all(map(find_spec, ("fastapi", "uvicorn"))):
        raise frpbeam.InputError(msg('the app needs the extra "web": pip install "frpbeam[web]"'))
    from frpbeam.web import server

    listener = server.listen(port)
    url = f"http://{server.HOST}:{listener.getsockname()[1]}"
    say(msg("frpbeam is at {} (Ctrl-C stops it)", url))
    sys.stdout.flush()
    if not no_browser:
        threading.Thread(target=webbrowser.open, args=(url,), daemon=True).start()
    server.run(listener)
