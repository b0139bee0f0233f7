from functools import partial
from pathlib import Path

import click

from hdlgen.cli import common
from hdlgen.verify.proof import prover


@click.command()
@common.manifests_argument
@common.timeout_option(prover.TIME_LIMIT)
@common.json_option
def prove(manifests: list[Path], timeout: int, as_json: bool) -> int:
    """Prove the Verilog on disk right for all inputs."""
    return common.run_checks(manifests, as_json, partial(prover.prove, timeout=timeout))
