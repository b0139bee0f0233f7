"""What a new user types by mistake."""

import pytest


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("ram -k 32 --depth 2048 hsiao", "family comes first: hdlgen ram hsiao -k 32 --depth 2048"),
        ("fifo -k 32", "family comes first: hdlgen fifo FAMILY -k 32"),
        ("ram hsiao -k 32 --depth 8K", "depth counts words"),
        ("image m.json a.bin --depth 8K", "give 1 to .* words"),
        ("ram hsiao --size 8", "'--size'. See"),
        ("ram hsiao --bogus", "'--bogus'. See"),
        ("ram hsiao --dpeth 8", "Did you mean '--depth'"),
        ("ram hsiao --nmae x", "Did you mean '--name'"),
        ("ram hsiao --pipeline 2", "'--pipeline'. For 'pipeline', see --stages"),
        ("ram hsiao --init a.hex", "'hdlgen image' .* INIT_FILE"),
        ("ram hsiao --base 0", "'--base'. It is an option of 'hdlgen image'"),
        ("compare --metadata-bits 2", "'--metadata-bits'. It is an option of the family dram. See"),
    ],
)
def test_the_message_points_to_the_remedy(cli, arguments, message):
    assert cli(arguments).refuses(message)
