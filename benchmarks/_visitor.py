"""A browser's traffic without a browser: six connections, cookies, and a cache of static files.

One event loop drives hundreds of these, and leaves the cores to the server.
"""

import asyncio
import gzip
import re
import time
from dataclasses import dataclass
from urllib.parse import urlsplit

CONNECTIONS = 6
_PATIENCE = 150
_LINKED = re.compile(r'<(?:script|link)[^>]* (?:src|href)="(/static/[^"]+)"')
_PLOTLY = re.compile(r'name="plotly" content="([^"]+)"')
_NEEDED = re.compile(r'(?:from |url\()"(\.{1,2})/([^"]+)"')

_Connection = tuple[asyncio.StreamReader, asyncio.StreamWriter]


@dataclass(frozen=True)
class Reply:
    status: int
    headers: dict[str, str]
    content: bytes
    seconds: float = 0

    @property
    def text(self) -> str:
        is_packed = self.headers.get("content-encoding") == "gzip"
        return (gzip.decompress(self.content) if is_packed else self.content).decode("utf-8")


class Visitor:
    """It reads Russian, takes gzip, follows redirects, and never closes a connection itself."""

    def __init__(self, url: str) -> None:
        self._site, self.cookies = urlsplit(url), {"csrftoken": "a" * 32}
        self._idle: list[_Connection] = []
        self._turns = asyncio.Semaphore(CONNECTIONS)
        self._cached: set[str] = set()
        self._plotly = ""

    async def ask(self, path: str, form: str | None = None, *, htmx: bool = False) -> Reply:
        start = time.perf_counter()
        async with self._turns, asyncio.timeout(_PATIENCE):
            reply = await self._exchange(path, form, htmx)
            while reply.status == 302:
                reply = await self._exchange(reply.headers["location"], None, htmx)
        return Reply(reply.status, reply.headers, reply.content, time.perf_counter() - start)

    async def fetch_files(self, html: str) -> list[Reply]:
        """Those that the page needs and the cache lacks, six at a time."""
        self._plotly = next(iter(_PLOTLY.findall(html)), self._plotly)
        paths = _LINKED.findall(html) + ([self._plotly] if "<lab-chart" in html else [])
        replies: list[Reply] = []
        while paths := [path for path in dict.fromkeys(paths) if path not in self._cached]:
            self._cached.update(paths)
            replies += (fetched := await asyncio.gather(*map(self.ask, paths)))
            paths = [
                f"/static/{'js/' if up == '.' else ''}{name}"
                for path, reply in zip(paths, fetched, strict=True)
                if path.startswith(("/static/js/", "/static/css/")) and reply.status == 200
                for up, name in _NEEDED.findall(reply.text)
            ]
        return replies

    def close(self) -> None:
        for _reader, writer in self._idle:
            writer.close()

    async def _exchange(self, path: str, form: str | None, htmx: bool) -> Reply:
        lines = [
            f"{'GET' if form is None else 'POST'} {path} HTTP/1.1",
            f"Host: {self._site.netloc}",
            "Accept-Language: ru",
            "Accept-Encoding: gzip",
            "Cookie: " + "; ".join(f"{name}={value}" for name, value in self.cookies.items()),
            *(["HX-Request: true"] if htmx else []),
        ]
        if form is not None:
            form = f"csrfmiddlewaretoken={self.cookies['csrftoken']}&{form}"
            lines += ["Content-Type: application/x-www-form-urlencoded"]
            lines += [f"Content-Length: {len(form)}"]
        request = "\r\n".join([*lines, "", form or ""]).encode()
        while True:
            is_kept = bool(self._idle)
            reader, writer = self._idle.pop() if is_kept else await self._connect()
            try:
                writer.write(request)
                head = await reader.readuntil(b"\r\n\r\n")
                break
            except (asyncio.IncompleteReadError, ConnectionError):
                writer.close()
                if not is_kept:  # A server may close an idle one, and a browser then opens another.
                    raise
        reply = await self._read(head, reader)
        self._idle.append((reader, writer))
        return reply

    async def _connect(self) -> _Connection:
        return await asyncio.open_connection(self._site.hostname, self._site.port, limit=2**22)

    async def _read(self, head: bytes, reader: asyncio.StreamReader) -> Reply:
        first, *lines = head.decode("latin-1").strip().split("\r\n")
        headers = {}
        for name, _colon, value in (line.partition(": ") for line in lines):
            headers[name.lower()] = value
            if name.lower() == "set-cookie":
                cookie, _equals, content = value.partition(";")[0].strip().partition("=")
                self.cookies[cookie] = content
        content = await reader.readexactly(int(headers.get("content-length", 0)))
        if headers.get("transfer-encoding") == "chunked":
            while size := int(await reader.readline(), 16):
                content += (await reader.readexactly(size + 2))[:-2]
            await reader.readline()
        return Reply(int(first.split()[1]), headers, content)
