from pathlib import Path

import click

from hdlgen.cli import common
from hdlgen.verify.runner import TIME_LIMIT
from hdlgen.verify.simulators import SIMULATORS


@click.command()
@common.manifests_argument
@click.option(
    "--sim", type=click.Choice(SIMULATORS, False), help="Simulator.  [default: Icarus if installed]"
)
@click.option("--waves", is_flag=True, help="Keep a trace of each module beside the manifest.")
@common.seed_option
@common.timeout_option(TIME_LIMIT)
@common.json_option
def verify(
    manifests: list[Path], sim: str | None, waves: bool, seed: int, timeout: int, as_json: bool
) -> int:
    """Simulate the Verilog on disk against the reference model."""
    from hdlgen.verify.simulation import simulate

    results = []
    for design, manifest in [(common.load(manifest), manifest) for manifest in manifests]:
        results.append(simulate(design, manifest.parent, sim=sim, seed=seed, waves=waves, timeout=timeout))
        if not as_json:
            click.echo(results[-1])
    if as_json:
        common.echo_json(common.one_or_list([result.as_dict() for result in results]))
    return int(not all(result.passed for result in results))
