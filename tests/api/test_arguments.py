import numpy as np
import pytest

import hdlgen
from hdlgen.design import catalogue as designs
from hdlgen.project.catalogue import make_design


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: hdlgen.hsiao(np.array([8, 16])), "a whole number"),
        (lambda: hdlgen.distance_profile(hdlgen.span("00")), "no data bits"),
        (lambda: hdlgen.trellis(hdlgen.hsiao(8)).edges("first"), "no section"),
        (lambda: hdlgen.soft_decode(hdlgen.rm(2, 7, 16), np.ones(115), sections=1), "shorter sections"),
    ],
)
def test_bad_arguments_are_refused(call, message):
    with pytest.raises(hdlgen.InputError, match=message):
        call()


def test_a_flag_from_a_batch_serves_as_an_input():
    model = hdlgen.Model(hdlgen.hsiao(8), poison=True)
    flags = model.decode(np.array([0, 0b11])).uncorrectable
    assert model.decode(model.encode(5, poison=flags[1])).uncorrectable
    assert model.decode(model.encode([5, 5], poison=list(flags))).uncorrectable == [False, True]


def test_options_that_clash_are_refused_before_a_matrix_is_sought(monkeypatch):
    monkeypatch.setattr(designs, "make_code", lambda *_: pytest.fail("the search began"))
    with pytest.raises(hdlgen.InputError, match="--register and --stages"):
        make_design("daec", {"k": 1000, "register": "input", "stages": 2})
