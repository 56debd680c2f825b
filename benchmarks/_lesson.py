"""What students and teachers do in a lesson, and how long each thing took."""

import asyncio
import random
import re
import time
from collections import defaultdict
from dataclasses import dataclass, field
from html import unescape
from urllib.parse import urlencode

from benchmarks._campus import PASSWORD, Move, Student
from benchmarks._visitor import Reply, Visitor

PAGES, SLIPS = 0.3, 0.25
"""The share of actions that load a whole page, and the share of answers that are wrong."""

SIGNING_IN = 60.0
_TYPING_A_BOX = 5.0
"""Seconds. A draft is saved for each box, as far as the pace leaves time for it."""

_RUN = re.compile(r'id="run" hx-get="([^"]+)" hx-trigger="load delay:(\d+)')
_BOARD = re.compile(r'id="board" hx-get="([^"]+)" hx-trigger="every (\d+)s')


class UnexpectedError(Exception):
    pass


@dataclass
class Lesson:
    """All sign in within a minute, and ask for a report in the last ``reporting`` seconds."""

    url: str
    pace: float
    length: float
    reporting: float
    start: float = field(default_factory=time.monotonic)
    seconds: defaultdict[str, list[float]] = field(default_factory=lambda: defaultdict(list))
    errors: list[str] = field(default_factory=list)

    @property
    def clock(self) -> float:
        return time.monotonic() - self.start

    async def study(self, number: int, student: Student) -> None:
        rng, visitor = random.Random(number), Visitor(self.url)
        moves, due = list(student.moves), rng.uniform(0, SIGNING_IN)
        report_at = self.length - rng.uniform(0, self.reporting) if self.reporting else self.length
        asking = None
        try:
            await self._sign_in(visitor, student.username, due)
            await self._page(visitor, f"/attempts/{moves[0].attempt}/")
            while (due := due + self.pace * rng.uniform(0.5, 1.5)) < self.length:
                if rng.random() < PAGES:
                    await self._until(due)
                    await self._page(visitor, f"/attempts/{moves[0].attempt}/")
                elif await self._answer(visitor, moves[0], due, slips=rng.random() < SLIPS):
                    moves.pop(0)
                if self.reporting and not asking and due + self.pace > report_at:
                    asking = asyncio.create_task(self._report(visitor, student, number, report_at))
            if self.reporting:
                await (asking or self._report(visitor, student, number, report_at))
        except (UnexpectedError, OSError, EOFError) as error:
            self.errors.append(f"{student.username}: {error!r}")
        await self._until(self.length)
        visitor.close()

    async def teach(self, username: str, assignment: int) -> None:
        visitor = Visitor(self.url)
        try:
            await self._sign_in(visitor, username, 0)
            board = _BOARD.findall(await self._page(visitor, f"/assignments/{assignment}/"))
            while self.clock < self.length:
                await asyncio.sleep(int(board[0][1]))
                reply = await visitor.ask(unescape(board[0][0]), htmx=True)
                board = _BOARD.findall(self._noted("board", reply, 200, 204).text) or board
        except (UnexpectedError, OSError, EOFError) as error:
            self.errors.append(f"{username}: {error!r}")
        visitor.close()

    async def _until(self, moment: float) -> None:
        await asyncio.sleep(max(moment - self.clock, 0))

    def _noted(self, kind: str, reply: Reply, *statuses: int) -> Reply:
        self.seconds[kind].append(reply.seconds)
        if reply.status not in (statuses or (200,)):
            raise UnexpectedError(f"{kind}: status {reply.status}")
        return reply

    async def _page(self, visitor: Visitor, path: str, kind: str = "page") -> str:
        return await self._shown(visitor, self._noted(kind, await visitor.ask(path)))

    async def _shown(self, visitor: Visitor, reply: Reply) -> str:
        for file in await visitor.fetch_files(html := reply.text):
            self._noted("static file", file)
        return html

    async def _sign_in(self, visitor: Visitor, username: str, at: float) -> None:
        await self._until(at)
        await self._page(visitor, "/accounts/login/")
        form = urlencode({"username": username, "password": PASSWORD})
        reply = self._noted("sign-in", await visitor.ask("/accounts/login/", form))
        if "sessionid" not in visitor.cookies:
            raise UnexpectedError("not signed in")
        await self._shown(visitor, reply)

    async def _answer(self, visitor: Visitor, move: Move, due: float, *, slips: bool) -> bool:
        """Typed box by box, and then sent. Tells whether the step is done."""
        sent, page = (
            move.wrong if slips and move.wrong else move.right,
            f"/attempts/{move.attempt}/",
        )
        for before in range(min(sent.form.count("&a-"), int(self.pace / _TYPING_A_BOX)), 0, -1):
            await self._until(due - before)
            self._noted("draft", await visitor.ask(page + "draft/", sent.form))
        await self._until(due)
        reply = await visitor.ask(page + "answer/", sent.form, htmx=True)
        html, since = await self._shown(visitor, self._noted("answer", reply)), self.clock
        if _RUN.search(html):
            while (poll := _RUN.search(html)) and self.clock - since < 120:
                await asyncio.sleep(int(poll[2]) / 1000)
                reply = await visitor.ask(poll[1], htmx=True)
                html = await self._shown(visitor, self._noted("poll", reply))
            self.seconds["wait for a run"].append(self.clock - since)
        if (f'data-step="{move.step}"' in html) == (sent is move.right):
            raise UnexpectedError(f"{page}: the wrong step after {move.step}")
        return sent is move.right

    async def _report(self, visitor: Visitor, student: Student, number: int, at: float) -> None:
        """A third look at it on the page first. Half take a PDF."""
        await self._until(at)
        if number % 3 == 0:
            await self._page(
                visitor, f"/attempts/{student.finished}/report/", "preview of a report"
            )
        path, since = (
            f"/attempts/{student.finished}/report.{('docx', 'pdf')[number % 2]}",
            self.clock,
        )
        while refresh := self._noted("poll", await visitor.ask(path), 200, 202).headers.get(
            "refresh"
        ):
            seconds, path = refresh.split("; url=")
            await asyncio.sleep(int(seconds))
        self.seconds["wait for a report"].append(self.clock - since)
