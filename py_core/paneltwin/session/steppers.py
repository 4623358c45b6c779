"""Keeps a stepper for whatever the bench shows, made when it is first needed."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

from paneltwin.language.message import Message
from paneltwin.sources.jobs import Jobs
from paneltwin.sources.source import Source

if TYPE_CHECKING:
    from paneltwin.timeline.stepper import Stepper

_AT_ONCE_EDGES = 40_000


class Steppers:
    def __init__(
        self, jobs: Jobs, ready: Callable[[], None], cancelled: Callable[[], None]
    ) -> None:
        """A long tape is studied as a job, which ends by calling `ready` or `cancelled`."""
        self._jobs, self._ready, self._cancelled = jobs, ready, cancelled
        self._key: object = None
        self._stepper: Stepper | None = None
        self._studying = False

    def get(self, source: Source, frame: int, retry: bool) -> Stepper | None:
        from paneltwin.timeline.stepper import Stepper

        key = source, source.tape_key(frame)
        if key != self._key or (retry and not self._stepper and not self._studying):
            self._key, self._stepper = key, None
            stepper = Stepper(source.tape(frame), source.tape_outcome(frame))
            if len(stepper.tape) > _AT_ONCE_EDGES:
                self._studying = True
                self._jobs.start(self._study(stepper, key))
            else:
                for _ in stepper.study():
                    pass
                self._stepper = stepper
        return self._stepper

    async def _study(self, stepper: Stepper, key: object) -> None:
        try:
            for done in stepper.study():
                await self._jobs.progress(Message("following-edges"), done)
            if key == self._key:
                self._stepper = stepper
                self._ready()
        finally:
            self._studying = False
            if not self._stepper:  # Otherwise slow play would start the study again at once.
                self._cancelled()
