import errno
import signal
from pathlib import Path

import pytest

from hdlgen.support.errors import InputError
from hdlgen.support.files import replacing, write_files
from hdlgen.support.text import read_text


def test_the_root_folder_is_no_output_file():
    with pytest.raises(InputError, match="not a regular file"):
        write_files({Path("/"): ""})


def test_a_path_with_a_nul_is_refused(tmp_path):
    with pytest.raises(InputError, match="NUL"):
        read_text(tmp_path / "a\0b")
    with pytest.raises(InputError, match="NUL"):
        write_files({tmp_path / "a\0b": ""})


def test_with_nothing_to_write_an_error_stays_what_it_was():
    with pytest.raises(BrokenPipeError), replacing([]):
        raise OSError(errno.EPIPE, "broken pipe")


def test_a_handler_from_outside_python_is_left_alone(tmp_path, monkeypatch):
    monkeypatch.setattr(signal, "getsignal", lambda number: None)
    monkeypatch.setattr(signal, "signal", lambda number, handler: pytest.fail("the handler was replaced"))
    write_files({tmp_path / "a": "text"})
    monkeypatch.undo()
    assert (tmp_path / "a").read_text() == "text"
