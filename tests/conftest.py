import shlex

import pytest
from helpers import Outcome
from hypothesis import settings

from hdlgen.cli.main import run

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=40, database=None)
settings.load_profile("seeded")


@pytest.fixture
def cli(capsys, tmp_path, monkeypatch):
    """Runs the command in an empty folder."""
    monkeypatch.chdir(tmp_path)

    def call(*arguments):
        words = shlex.split(arguments[0]) + [str(word) for word in arguments[1:]]
        status = run(words)
        return Outcome(status, *capsys.readouterr())

    return call
