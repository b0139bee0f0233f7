"""The kinds of block. To add one, write its folder and list it here."""

from hdlgen.blocks.fifo.block import FifoBlock
from hdlgen.blocks.ram.block import RamBlock
from hdlgen.blocks.soft.block import SoftBlock

COMPANIONS = (SoftBlock,)
WRAPPERS = (RamBlock, FifoBlock)
