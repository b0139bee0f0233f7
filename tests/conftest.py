import gc
import shlex
from collections import defaultdict

import pytest
from helpers import Outcome
from hypothesis import settings

from hdlgen.cli.main import run

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=40, database=None)
settings.load_profile("seeded")

QUICK_STRIDE = 12


def pytest_addoption(parser):
    parser.addoption("--quick", action="store_true", help=f"run every {QUICK_STRIDE}th test of each folder")


@pytest.hookimpl(trylast=True)
def pytest_collection_modifyitems(config, items):
    """The folders mirror the packages, so --quick reaches each of them with no list to keep up."""
    if config.getoption("quick"):
        folders = defaultdict(list)
        for item in items:
            folders[item.path.parent].append(item)
        chosen = {item for folder in folders.values() for item in folder[::QUICK_STRIDE]}
        config.hook.pytest_deselected(items=[item for item in items if item not in chosen])
        items[:] = [item for item in items if item in chosen]


def pytest_collection_finish():
    """Netlists are many small objects, and each full collection would look through all of pytest's too."""
    gc.freeze()
    gc.set_threshold(50_000)


def pytest_sessionfinish(session):
    """pyslang reports as leaked whatever still refers to it when Python ends."""
    gc.unfreeze()
    # Python empties each module's globals at the end, but a doctest has a copy of them.
    for item in session.items:
        if isinstance(item, pytest.DoctestItem):
            item.dtest.globs.clear()


@pytest.fixture
def cli(capsys, tmp_path, monkeypatch):
    """Runs the command in an empty folder."""
    monkeypatch.chdir(tmp_path)

    def call(*arguments):
        words = shlex.split(arguments[0]) + [str(word) for word in arguments[1:]]
        status = run(words)
        return Outcome(status, *capsys.readouterr())

    return call
