"""The least of a browser, so that a load's generator leaves the cores to the server."""

import gzip
import http.client
import time
from dataclasses import dataclass
from urllib.parse import urlsplit


@dataclass(frozen=True)
class Reply:
    status: int
    text: str
    size: int
    seconds: float


class Browser:
    """One kept-alive connection. It reads Russian, takes gzip and follows redirects."""

    def __init__(self, url: str, cookie: str) -> None:
        self._connection = http.client.HTTPConnection(urlsplit(url).netloc, timeout=60)
        self._headers = {"Cookie": cookie, "Accept-Language": "ru", "Accept-Encoding": "gzip"}

    def ask(self, path: str, body: str | None = None, **headers: str) -> Reply:
        start, method = time.perf_counter(), "GET" if body is None else "POST"
        headers = self._headers | {k.replace("_", "-"): v for k, v in headers.items()}
        form = {"Content-Type": "application/x-www-form-urlencoded"}
        self._connection.request(method, path, body, form | headers)
        while (response := self._connection.getresponse()).status == 302:
            response.read()
            self._connection.request("GET", response.headers["Location"], None, headers)
        sent = response.read()
        seconds = time.perf_counter() - start
        content = gzip.decompress(sent) if response.headers["Content-Encoding"] else sent
        return Reply(response.status, content.decode(errors="replace"), len(sent), seconds)

    def close(self) -> None:
        self._connection.close()
