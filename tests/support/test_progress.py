import io
import sys
import threading
from itertools import count
from types import SimpleNamespace

import pytest

from hdlgen.support import progress


@pytest.fixture(autouse=True)
def enabled(monkeypatch):
    monkeypatch.setattr(progress, "_enabled", True)


@pytest.fixture
def a_second_for_each_item(monkeypatch):
    monkeypatch.setattr(progress, "time", SimpleNamespace(monotonic=count().__next__))


def test_a_log_gets_few_plain_lines(capsys, a_second_for_each_item):
    assert list(progress.track(range(100), "work")) == list(range(100))
    assert capsys.readouterr().err == "".join(f"work: {n} of 100 after {n} s\n" for n in (11, 23, 47, 95))


def test_a_terminal_gets_a_bar(monkeypatch, a_second_for_each_item):
    class Terminal(io.StringIO):
        def isatty(self):
            return True

    monkeypatch.setattr(sys, "stderr", Terminal())
    assert list(progress.track(range(100), "work")) == list(range(100))
    assert sys.stderr.getvalue().startswith("\rwork:")


def test_a_wait_shows_its_time(monkeypatch):
    lines, shown = [], threading.Event()
    monkeypatch.setattr(progress, "_FIRST_LINE_SECONDS", 0.001)
    monkeypatch.setattr(progress, "note", lambda line: (lines.append(line), shown.set()))
    with progress.waiting("compiling"):
        assert shown.wait(60)
    assert lines[0].startswith("compiling: ") and lines[0].endswith(" s so far")
