"""Sharing slow, independent tasks among processes."""

import signal
from collections.abc import Callable, Sequence
from typing import TypeVar

from hdlgen.support.errors import ToolError
from hdlgen.support.progress import track

_Task = TypeVar("_Task")
_Result = TypeVar("_Result")


def map_in_processes(
    work: Callable[[_Task], _Result], tasks: Sequence[_Task], jobs: int, label: str
) -> list[_Result]:
    """The results in the order of the tasks. One job runs in this process."""
    if (jobs := min(jobs, len(tasks))) <= 1:
        return [work(task) for task in track(tasks, label)]
    import multiprocessing

    others = set(multiprocessing.active_children())
    # Ctrl-C reaches every process; this one reports it, and ends the others.
    with multiprocessing.get_context("spawn").Pool(
        jobs, signal.signal, (signal.SIGINT, signal.SIG_IGN)
    ) as pool:
        workers = set(multiprocessing.active_children()) - others
        pending = [pool.apply_async(work, (task,)) for task in tasks]
        for result in track(pending, label):
            while not result.ready():
                # The pool would wait forever for the task of a process that was killed.
                if not all(worker.is_alive() for worker in workers):
                    raise ToolError("a worker process died, perhaps for lack of memory; lower --jobs")
                result.wait(0.2)
            result.get()  # so that a failure does not wait for the later tasks
        return [result.get() for result in pending]
