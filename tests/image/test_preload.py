import ram_benches
from helpers import design, write

from hdlgen.design.block import Bench
from hdlgen.verify.simulation.harness import run_wrapper_bench
from hdlgen.verify.simulation.simulators import find_simulator


def test_a_preloaded_ram_reads_back_without_errors(cli, tmp_path):
    ram = design("hsiao", "m", data_bits=32, depth=5, invert=True, address_bits=3)
    write(ram, tmp_path)
    (tmp_path / "in.bin").write_bytes(bytes(range(1, 10)))
    assert cli("image m.json in.bin -o in.mem --fill 0xff --json").json()["words"] == 5
    bench, addresses = ram_benches.read_words, list(range(5))
    result = run_wrapper_bench(
        ram,
        tmp_path,
        find_simulator("icarus"),
        Bench(bench, [addresses], {"INIT_FILE": (tmp_path / "in.mem").read_text()}),
    )
    expected = [0x04030201, 0x08070605, 0xFFFFFF09, 0xFFFFFFFF, 0xFFFFFFFF]
    assert (result.failure, result.value) == (None, [[f"{word:032b}", "0", "0"] for word in expected])
