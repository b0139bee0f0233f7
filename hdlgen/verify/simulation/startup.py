"""The first Python that `run_bench`'s simulator runs. Starting takes most of a short simulation."""

import gc
import os
import sys
from importlib import import_module
from types import ModuleType, SimpleNamespace
from typing import Any

BENCH_FILE = "bench.pickle"
RESULT_FILE = "result.pickle"


class _LatePytest(ModuleType):
    """cocotb loads all of pytest to recognise three exceptions, which no bench of ours raises.

    Whatever else it asks for comes from the real one.
    """

    raises = skip = xfail = SimpleNamespace(Exception=type("NeverRaised", (BaseException,), {}))

    def __getattr__(self, name: str) -> Any:
        # cocotb asks whether these exist, and does without them.
        if name.startswith("__") or name in ("RaisesExc", "RaisesGroup"):
            raise AttributeError(name)
        self.withdraw()
        return getattr(import_module("pytest"), name)

    def withdraw(self) -> None:
        if sys.modules.get("pytest") is self:
            del sys.modules["pytest"]


def start() -> None:
    """Named in PYGPI_USERS. The collector stays off until `entry` has loaded the bench."""
    gc.disable()
    sys.modules.setdefault("pytest", late := _LatePytest("pytest"))
    manager = import_module("cocotb.regression").RegressionManager
    late.withdraw()
    # This loads pytest too, even when no file's assertions are to be rewritten.
    manager.setup_pytest_assertion_rewriting = classmethod(lambda _: None)
    del os.environ["PYGPI_USERS"]
    import_module("pygpi.entry").load_entry()
