from functools import partial
from pathlib import Path

import click

from hdlgen.cli import common
from hdlgen.verify.simulation.runner import TIME_LIMIT
from hdlgen.verify.simulation.simulators import SIMULATORS


@click.command()
@common.manifests_argument
@click.option(
    "--sim", type=click.Choice(SIMULATORS, False), help="Simulator.  [default: Icarus if installed]"
)
@click.option("--waves", is_flag=True, help="Keep a trace of each module beside the manifest.")
@click.option("--quick", is_flag=True, help="Apply only a few words of each kind to the codec.")
@common.seed_option
@common.timeout_option(TIME_LIMIT)
@common.json_option
def verify(
    manifests: list[Path], sim: str | None, waves: bool, quick: bool, seed: int, timeout: int, as_json: bool
) -> int:
    """Simulate the Verilog on disk against the reference model."""
    from hdlgen.verify.simulation.simulate import simulate

    check = partial(simulate, sim=sim, seed=seed, waves=waves, quick=quick, timeout=timeout)
    return common.run_checks(manifests, as_json, check)
