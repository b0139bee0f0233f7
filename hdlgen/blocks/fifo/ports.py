"""A FIFO's ports."""

from hdlgen.blocks.common.watch import Watch
from hdlgen.blocks.fifo.options import fifo_of
from hdlgen.blocks.fifo.shape import Shape
from hdlgen.design.design import Design
from hdlgen.design.port import Port, present
from hdlgen.design.ports import erasure_ports


def shape_of(design: Design) -> Shape:
    return Shape(fifo_of(design), design.timing)


def watch_of(design: Design) -> Watch:
    fifo = fifo_of(design)
    counts, log, apart, pins = map(fifo.has, ("counters", "log", "uncorrectable-log", "error-pins"))
    widths = shape_of(design).address_width, design.code.r, design.named_devices
    return Watch(fifo.counter_bits * counts, log, apart, pins, False, *widths, design.codec.checker)


def component_ports(design: Design) -> list[Port]:
    fifo, code, codec, watch = fifo_of(design), design.code, design.codec, watch_of(design)
    level = shape_of(design).most.bit_length() * fifo.has("levels")
    return present(
        Port("wr_valid_i", 1, "there is a word to write"),
        Port("wr_ready_o", 1, "it is taken on this edge"),
        Port("wr_data_i", code.k, "data to write"),
        Port("wr_inject_i", code.n * fifo.has("inject"), "stored bits that this write flips; normally 0"),
        Port("wr_poison_i", codec.poison, "store an uncorrectable word"),
        Port("wr_level_o", level, "words that take up room, as the writing side knows"),
        Port("rd_valid_o", 1, "there is a word to read"),
        Port("rd_ready_i", 1, "it is taken on this edge"),
        Port("rd_data_o", code.k, "the oldest word, corrected where possible"),
        Port("rd_corrected_o", 1, "an error in it was corrected"),
        Port("rd_uncorrectable_o", 1, "it is wrong"),
        Port("rd_level_o", level, "words that can be read, now or once they are decoded"),
        Port("detect_only_i", codec.detect_only_input, "flag every error and correct none"),
        *erasure_ports(design),
        *watch.controls(),
        *watch.pins(),
        *(() if fifo.inferred else present(*storage_ports(design, "wr_"), prefix="wr_")),
        *(() if fifo.inferred else present(*storage_ports(design, "rd_"), prefix="rd_")),
    )


def storage_ports(design: Design, side: str) -> list[Port]:
    n = design.code.n
    word = (
        Port("sram_wdata_o", n, "word to store")
        if side == "wr_"
        else Port("sram_rdata_i", n, "word as read, from the next cycle until the next read")
    )
    return [
        Port("sram_req_o", 1, f"{'write' if side == 'wr_' else 'read'} the SRAM on this edge"),
        Port("sram_addr_o", shape_of(design).address_width, "word address"),
        word,
    ]
