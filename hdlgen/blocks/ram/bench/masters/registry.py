"""The master of each bus, by the bus's name."""

from hdlgen.blocks.ram.bench.masters.axi4 import Axi4Master
from hdlgen.blocks.ram.bench.masters.axi4lite import Axi4LiteMaster
from hdlgen.blocks.ram.bench.masters.master import Master
from hdlgen.blocks.ram.bench.masters.wishbone import WishboneMaster

MASTERS: dict[str, type[Master]] = {
    "axi4": Axi4Master,
    "axi4lite": Axi4LiteMaster,
    "wishbone": WishboneMaster,
}
