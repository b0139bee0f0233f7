import json
from functools import cache
from pathlib import Path

import pytest
from helpers import design

from hdlgen.design.manifest import print_manifest


@cache
def _manifest(**options):
    return print_manifest(design("hsiao", "m", **options))


@pytest.fixture
def ecc(cli):
    """Writes m.json, and gives an encoder that knows only that file."""

    def make(data_bits=32, **options):
        Path("m.json").write_text(_manifest(data_bits=data_bits, **options))
        manifest = json.loads(Path("m.json").read_text())

        def encode(data, index=0):
            checks = [(int(row, 16) & data).bit_count() % 2 for row in manifest["h_rows"]]
            word = data + sum(bit << data_bits + i for i, bit in enumerate(checks)) ^ int(
                manifest["invert"], 16
            )
            for bit, pattern in enumerate(manifest.get("address_patterns", ())):
                word ^= int(pattern, 16) * (index >> bit & 1)
            return word

        return encode

    return make
