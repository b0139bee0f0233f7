"""The buses by name."""

from hdlgen.blocks.ram.buses.axi4.bus import Axi4
from hdlgen.blocks.ram.buses.axi4lite.bus import Axi4Lite
from hdlgen.blocks.ram.buses.wishbone.bus import Wishbone

BUSES = {bus.name: bus for bus in (Axi4Lite(), Wishbone(), Axi4())}
