import os

import pytest

from hdlgen.support.errors import ToolError
from hdlgen.support.workers import map_in_processes


def test_results_keep_the_order_of_the_tasks():
    assert map_in_processes(abs, [-3, 1, -2], 2, "") == [3, 1, 2]


def test_a_worker_that_dies_is_reported_and_not_waited_for():
    with pytest.raises(ToolError, match="worker process died"):
        map_in_processes(os._exit, [1, 1], 2, "")
