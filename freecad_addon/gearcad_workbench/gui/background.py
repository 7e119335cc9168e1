"""Runs the core's long work in a thread, so that the window still answers. That work must not touch FreeCAD."""

import sys
from collections.abc import Callable
from concurrent.futures import Future
from threading import Thread
from typing import Generic, TypeVar

from gearcad.host import watcher

T = TypeVar("T")

_SWITCH = 5e-4  # s that the window waits for Python at each call; the usual 5 ms would add up to a stutter


class _Stopped(BaseException):
    pass


class Background(Generic[T]):
    """Work that starts at once. It also watches the core's progress, which is where it can be stopped."""

    def __init__(self, work: Callable[[], T]) -> None:
        self.outcome, self.progress = Future[T](), ""
        self._count, self._is_stopped = 0, False
        Thread(target=self._run, args=[work], daemon=True).start()

    def _run(self, work: Callable[[], T]) -> None:
        watcher.set(self)
        usual = sys.getswitchinterval()
        sys.setswitchinterval(_SWITCH)
        try:
            self.outcome.set_result(work())
        except BaseException as error:  # which is raised again for whoever asks for the result
            self.outcome.set_exception(error)
        finally:
            if usual > 2 * _SWITCH:  # or else it was set by other work that is just stopping
                sys.setswitchinterval(usual)

    def stop(self) -> None:
        self._is_stopped = True

    def count(self, things: str) -> None:
        if self._is_stopped:
            raise _Stopped
        self._count += 1
        self.progress = f"{self._count} {things}"

    def begin(self, task: str) -> None:
        pass

    def end(self) -> None:
        pass
