"""Long work, one job at a time, in slices, with a progress bar and a Cancel button."""

import asyncio
from collections.abc import Coroutine
from typing import Any

import js

from paneltwin_page.dom import breathe, by_id, launch, set_text

_SLICE_MS = 30
_QUIET_MS = 200  # A job that is done this soon shows no bar.


class _Job:
    task: "asyncio.Task[None] | None" = None
    started_ms = breathed_ms = 0.0


def cancel_job() -> None:
    by_id("busy").hidden = True
    if _Job.task and _Job.task is not asyncio.current_task():
        _Job.task.cancel()
    _Job.task = None


def start_job(work: Coroutine[Any, Any, object]) -> None:
    """It takes the place of any job that is running."""
    cancel_job()
    _Job.started_ms = js.performance.now()
    _Job.task = launch(work)
    _Job.task.add_done_callback(lambda task: cancel_job() if task is _Job.task else None)


async def progress(text: str, done: float) -> None:
    """A job calls this often."""
    now_ms = js.performance.now()
    if now_ms - _Job.breathed_ms > _SLICE_MS:
        by_id("busy").hidden = now_ms - _Job.started_ms < _QUIET_MS
        by_id("busy-bar").value = done
        set_text("busy-text", text)
        await breathe()
        _Job.breathed_ms = js.performance.now()
