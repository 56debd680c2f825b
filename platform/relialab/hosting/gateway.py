"""Stands between the server's event loop and Django, as a proxy would before a faculty's site.

A few threads do all of Django's work. A thread gets a request only once the whole of it has come,
and never waits for the reply to be taken. So phones on a weak network hold up nobody.
"""

import asyncio
import sys
from collections.abc import Awaitable, Callable, Generator, Iterable
from concurrent.futures import ThreadPoolExecutor
from tempfile import SpooledTemporaryFile
from typing import IO, Any

from django.conf import settings

from relialab.runs.execution import shutting_down
from relialab.web.middleware import FAULT_IN_RECEIVING

Message = dict[str, Any]
Receive = Callable[[], Awaitable[Message]]
Send = Callable[[Message], Awaitable[None]]

SILENCE_SECONDS = 60
"""A request that stops in the middle of its body for so long is dropped."""

_IN_MEMORY = 256_000
_AT_ONCE = 2_000_000
"""Bytes of a reply that a thread makes ready in one turn. Only downloads take several."""


class Gateway:
    """An ASGI application over a WSGI one."""

    def __init__(self, application: Callable[..., Iterable[bytes]], threads: int) -> None:
        self._application = application
        self._for_pages = ThreadPoolExecutor(threads, "page")
        self._for_files = ThreadPoolExecutor(1, "file")  # So that they do not queue behind pages.

    async def __call__(self, scope: Message, receive: Receive, send: Send) -> None:
        if scope["type"] == "lifespan":
            await _follow_lifespan(receive, send)
            return
        with SpooledTemporaryFile(_IN_MEMORY) as body:
            environ = _environ(scope, body)
            if not await _receive_body(environ, receive):
                await send({"type": "http.response.start", "status": 408, "headers": []})
                await send({"type": "http.response.body"})
                return
            is_file = scope["path"].startswith(settings.STATIC_URL)
            threads = self._for_files if is_file else self._for_pages
            messages, has_more = self._reply(environ), True
            try:
                while has_more:
                    for message in await asyncio.wrap_future(threads.submit(next, messages)):
                        await send(message)
                    has_more = message["more_body"]
            finally:
                if has_more:
                    threads.submit(messages.close)

    def _reply(self, environ: dict[str, Any]) -> Generator[list[Message], None, None]:
        ready: list[Message] = []

        def start_response(status: str, headers: list[tuple[str, str]], *fault: Any) -> None:
            pairs = [(n.lower().encode(), v.strip().encode("latin-1")) for n, v in headers]
            ready[:] = [
                {"type": "http.response.start", "status": int(status[:3]), "headers": pairs}
            ]

        response, content = self._application(environ, start_response), bytearray()
        try:
            for piece in response:
                content += piece
                if len(content) >= _AT_ONCE:
                    yield [*ready, _part(content, has_more=True)]
                    ready.clear()
                    content.clear()
        finally:
            getattr(response, "close", lambda: None)()
        yield [*ready, _part(content, has_more=False)]


async def _follow_lifespan(receive: Receive, send: Send) -> None:
    """When the server stops, runs in progress are let go, to be taken up after the next start."""
    for moment in ("startup", "shutdown"):
        await receive()
        if moment == "shutdown":
            shutting_down.set()
        await send({"type": f"lifespan.{moment}.complete"})


def _part(content: bytearray, *, has_more: bool) -> Message:
    return {"type": "http.response.body", "body": bytes(content), "more_body": has_more}


def _environ(scope: Message, body: IO[bytes]) -> dict[str, Any]:
    """As PEP 3333 describes it."""
    environ = {
        "REQUEST_METHOD": scope["method"],
        "SCRIPT_NAME": "",
        "PATH_INFO": scope["path"].encode().decode("latin-1"),
        "QUERY_STRING": scope["query_string"].decode("latin-1"),
        "SERVER_PROTOCOL": f"HTTP/{scope['http_version']}",
        "SERVER_NAME": scope["server"][0],
        "SERVER_PORT": str(scope["server"][1]),
        "REMOTE_ADDR": scope["client"][0],
        "wsgi.version": (1, 0),
        "wsgi.url_scheme": "http",
        "wsgi.input": body,
        "wsgi.errors": sys.stderr,
        "wsgi.multithread": True,
        "wsgi.multiprocess": False,
        "wsgi.run_once": False,
    }
    for name, value in ((n.decode("latin-1"), v.decode("latin-1")) for n, v in scope["headers"]):
        if "_" in name:  # X_Forwarded_For would pass for the header that a proxy has set.
            continue
        key = name.upper().replace("-", "_")
        key = key if key in ("CONTENT_TYPE", "CONTENT_LENGTH") else f"HTTP_{key}"
        joint = "; " if key == "HTTP_COOKIE" else ","
        environ[key] = environ[key] + joint + value if key in environ else value
    return environ


async def _receive_body(environ: dict[str, Any], receive: Receive) -> bool:
    """False if the client is gone. Django refuses a body that is too large by its length.

    Some way beyond the limit the body is still taken and thrown away, since a browser does not
    read the refusal until it has sent everything.
    """
    declared, body = int(environ.get("CONTENT_LENGTH") or 0), environ["wsgi.input"]
    size, limit = 0, settings.MAX_REQUEST_BYTES
    has_more = declared > 0 or "HTTP_TRANSFER_ENCODING" in environ
    while has_more and max(size, declared) <= 4 * limit:
        try:
            async with asyncio.timeout(SILENCE_SECONDS):
                message = await receive()
        except TimeoutError:
            return False
        if message["type"] != "http.request":
            return False
        size, has_more = size + len(message["body"]), message.get("more_body", False)
        try:
            if max(size, declared) <= limit:
                body.write(message["body"])
        except OSError as error:
            environ[FAULT_IN_RECEIVING] = error
    if not has_more and size < declared:
        return False
    if FAULT_IN_RECEIVING not in environ:
        body.seek(0)
    environ["CONTENT_LENGTH"] = str(max(size, declared))
    return True
