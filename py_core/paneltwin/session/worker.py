"""What the page's worker does: run a project's code, and post its edges as lines of JSON."""

import io
import json
from collections.abc import Callable, Sequence
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path

from paneltwin.boards.led import LedBoard
from paneltwin.project.project import read_project
from paneltwin.scripting.gpio_map import read_gpio_map
from paneltwin.scripting.microcontroller import Microcontroller
from paneltwin.scripting.running import ScriptError, run_script, standing_in
from paneltwin.signals.activity import Edge
from paneltwin.sources.live import Live

_MS_PER_EDGE = 0.008  # No faster than the page can take them.
_POST_MS, _OUTPUT_KEPT = 25, 4000


class _Poster(io.StringIO):
    """It keeps simulated time from running ahead of the wall clock, and is the code's stdout."""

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
    board, code = project.file.board(project.settings), project.code
    live, gpio_map = Live(board, most_edges=0), read_gpio_map(board, code.pins)
    can_answer = gpio_map.answer is not None or not isinstance(board, LedBoard)

    def sink(edges: Sequence[Edge]) -> None:
        if can_answer:
            live.feed(edges)
        poster.take(edges)

    Path("/code").mkdir(exist_ok=True)
    for name, source in code.files.items():
        Path("/code", name).write_text(source, "utf-8")
    name, source = next(iter(code.files.items()))
    try:
        with (
            redirect_stdout(poster),
            redirect_stderr(poster),
            standing_in(Microcontroller(live.engine, sink, gpio_map, code.write_ns)),
        ):
            run_script(Path("/code", name), source)
    except ScriptError as error:
        poster.send(error=str(error), file=error.file, line=error.line)
    else:
        poster.send(ended=True)
