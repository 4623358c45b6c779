"""Both ends of the page's worker, which runs a project's code and posts its edges as JSON."""

import io
import json
from collections.abc import Callable, Sequence
from contextlib import redirect_stderr, redirect_stdout

from paneltwin.families.loading import kit_for
from paneltwin.language.errors import InputError
from paneltwin.language.message import Message
from paneltwin.project.project import read_project
from paneltwin.scripting.running import ScriptError
from paneltwin.signals.activity import Edge
from paneltwin.sources.code_run import CodeRun
from paneltwin.sources.live import Live

_MS_PER_EDGE = 0.008  # Limits the rate of edges to what the page can take.
_POST_MS, _OUTPUT_KEPT = 25, 4000


class _Poster(io.StringIO):
    """Posts edges and output, no faster than real time. It is also the code's stdout."""

    def __init__(self, post: Callable[[str], None], wait_until: Callable[[float], float]) -> None:
        self._post, self._wait_until = post, wait_until
        self._edges: list[Edge] = []
        self._output, self._posted_ns = "", 0
        self._posted_ms = wait_until(0)

    def write(self, text: str) -> int:
        self._output = (self._output + text)[-_OUTPUT_KEPT:]
        if text.endswith("\n"):
            self.send()
        return len(text)

    def take(self, edges: Sequence[Edge]) -> None:
        self._edges += edges
        if len(self._edges) > 2000 or edges[-1][0] - self._posted_ns > _POST_MS * 1e6:
            self.send()

    def send(self, **more: object) -> None:
        now_ns = self._edges[-1][0] if self._edges else self._posted_ns
        least_ms = max((now_ns - self._posted_ns) / 1e6, len(self._edges) * _MS_PER_EDGE, 2)
        self._posted_ms = self._wait_until(self._posted_ms + least_ms)
        self._post(json.dumps({"edges": self._edges, "output": self._output, **more}))
        self._edges, self._output, self._posted_ns = [], "", now_ns


def run(text: str, post: Callable[[str], None], wait_until: Callable[[float], float]) -> None:
    project, poster = read_project(text.encode()), _Poster(post, wait_until)
    live = Live(kit_for(project.file.board(project.settings)), most_edges=0)
    try:
        with redirect_stdout(poster), redirect_stderr(poster):
            CodeRun(live, project.code.pins, project.code.write_ns).execute(
                project.code.files, poster.take
            )
    except ScriptError as error:
        poster.send(file=error.file, line=error.line, what=error.what)
    else:
        poster.send(ended=True)


def take_post(text: str, live: Live, printed: Callable[[str], None]) -> bool:
    """The page's side: feed one post to its board. True once the code has ended.

    The worker runs a stranger's code, so what it says is only ever taken as data.
    """
    try:
        post, mask = json.loads(text), (1 << len(live.board.pins.names)) - 1
        live.feed([(int(ns), levels & mask) for ns, levels in post.get("edges", ())])
        printed(str(post.get("output", "")))
        line, crash = int(post.get("line", 0)), str(post.get("crash", ""))
    except (TypeError, ValueError, AttributeError, OverflowError):
        raise InputError(Message("python-did-not-start")) from None
    if line:
        raise ScriptError(str(post.get("file")), line, str(post.get("what")))
    if crash:
        raise InputError(Message("python-stopped", reason=crash))
    return "ended" in post
