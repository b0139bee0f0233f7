"""Block diagrams of the RAMs and the FIFO."""

from manual.figures.picture import CODEC, CONTROL, PLAIN, STORAGE, WIDTH, Picture, Point, Shape
from manual.figures.subject import hsiao
from manual.figures.symbols import box, branch, control, panel, ports, remark, wire


def _around_one_port(repair: tuple[str, ...]) -> list[Shape]:
    """What a RAM and a DRAM front end have in common: all that is left of the storage."""
    return [
        *ports(118, 68, "right", "scrub_enable_i"),
        control((123, 68), (160, 68)),
        *box(160, 45, 150, 46, CONTROL, "Scrubber", "reads word after word"),
        control((215, 91), (215, 120)),
        *ports(118, 145, "right", "req_*"),
        wire((123, 145), (160, 145)),
        *box(160, 120, 150, 50, CONTROL, "Arbiter", "one access a cycle"),
        wire((310, 145), (350, 145)),
        *box(350, 120, 90, 50, CODEC, "Encoder"),
        *box(160, 200, 150, 62, CONTROL, *repair),
        wire((215, 200), (215, 170)),
        *box(350, 290, 90, 50, CODEC, "Decoder"),
        wire((350, 315), (310, 315)),
        *branch((333, 315), (333, 231), (310, 231)),
        *box(160, 290, 150, 50, CONTROL, "Queue", "of responses"),
        wire((160, 315), (123, 315)),
        *ports(118, 315, "right", "rsp_*"),
        control((395, 340), (395, 390), (310, 390)),
        *box(160, 365, 150, 50, CONTROL, "Error reports", "counters, first error"),
        control((160, 390), (123, 390)),
        *ports(118, 390, "right", "*_count_o", "first_*", "irq_o"),
    ]


def ram() -> Picture:
    shapes = [
        *panel(140, 15, 600, 415, "ECC RAM"),
        *_around_one_port(("Rewrite", "a corrected word, or", "a merged partial write")),
        wire((440, 145), (560, 145)),
        remark(500, 134, "codeword"),
        *box(560, 120, 160, 220, STORAGE, "Storage", "an inferred array,", "or your own SRAM"),
        wire((560, 315), (440, 315)),
        remark(500, 304, "codeword"),
    ]
    return Picture("The parts of the ECC RAM", 445, shapes, hsiao(16, depth=16))


def dram_front_end() -> Picture:
    shapes = [
        *panel(140, 15, 435, 415, "ECC RAM with --storage stream"),
        *_around_one_port(("Reread, rewrite", "a corrected word, or", "a merged partial write")),
        wire((440, 145), (465, 145)),
        *box(465, 120, 95, 50, CONTROL, "Queue", "of accesses"),
        wire((560, 145), (665, 145)),
        *ports(620, 133, "center", "mem_req_*"),
        control((512, 170), (512, 205)),
        *box(465, 205, 95, 52, CONTROL, "Buffer", "of addresses"),
        control((465, 231), (415, 231), (415, 290)),
        *box(665, 120, 85, 220, STORAGE, "DRAM", "with your", "controller"),
        wire((665, 315), (560, 315)),
        *ports(620, 303, "center", "mem_rsp_*"),
        *box(465, 290, 95, 50, CONTROL, "Buffer", "of codewords"),
        wire((465, 315), (440, 315)),
    ]
    return Picture("The parts of the DRAM front end", 445, shapes, hsiao(16, depth=16, storage="stream"))


def _port(prefix: str, *, mirrored: bool) -> list[Shape]:
    """One side of a true dual-port RAM, laid out for the left."""

    def at(x: float, y: float) -> Point:
        return WIDTH - x if mirrored else x, y

    def part(x: float, y: float, width: float, fill: str, *words: str) -> list[Shape]:
        return box(*at(x + width * mirrored, y), width, 50, fill, *words)

    def port(y: float, name: str) -> list[Shape]:
        return ports(*at(64, y), "left" if mirrored else "right", prefix + name)

    return [
        *port(155, "req_*"),
        wire(at(68, 155), at(100, 155)),
        *part(100, 130, 95, CONTROL, "Arbiter"),
        wire(at(195, 155), at(230, 155)),
        *part(230, 130, 80, CODEC, "Encoder"),
        wire(at(310, 155), at(335, 155)),
        wire(at(335, 265), at(310, 265)),
        *part(230, 240, 80, CODEC, "Decoder"),
        wire(at(230, 265), at(195, 265)),
        *branch(at(215, 265), at(215, 215), at(125, 215), at(125, 180)),
        remark(*at(172, 204), "write-back"),
        *part(100, 240, 95, CONTROL, "Queue", "of responses"),
        wire(at(100, 265), at(68, 265)),
        *port(265, "rsp_*"),
        control(at(270, 290), at(270, 340), at(215, 340)),
        *part(100, 315, 115, CONTROL, "Error reports"),
        control(at(100, 340), at(68, 340)),
        *port(340, "irq_o"),
    ]


def two_ports() -> Picture:
    shapes = [
        *panel(85, 15, 590, 365, "True dual-port RAM with one clock"),
        *_port("a_", mirrored=False),
        *_port("b_", mirrored=True),
        *box(335, 130, 90, 160, STORAGE, "Storage"),
        *box(255, 48, 250, 50, CONTROL, "Collision guard", "makes one of the two ports wait"),
        control((255, 73), (148, 73), (148, 130), both_ways=True),
        control((505, 73), (540, 73), (540, 112), (585, 112), (585, 130), both_ways=True),
        *box(565, 48, 95, 50, CONTROL, "Scrubber"),
        control((630, 98), (630, 130)),
    ]
    return Picture("The parts of a RAM with two ports", 395, shapes, hsiao(8, depth=16, ports="true-dual"))


def fifo() -> Picture:
    shapes = [
        *panel(100, 15, 272, 350, "Write clock, wr_clk_i"),
        *panel(378, 15, 226, 350, "Read clock, rd_clk_i"),
        *ports(82, 85, "right", "wr_data_i"),
        wire((86, 85), (120, 85)),
        *box(120, 60, 130, 50, CODEC, "Encoder"),
        wire((250, 85), (300, 85)),
        *box(300, 50, 150, 70, STORAGE, "Storage"),
        wire((450, 85), (490, 85)),
        *box(490, 60, 105, 50, CODEC, "Decoder"),
        wire((595, 85), (619, 85)),
        *ports(623, 85, "left", "rd_data_o", "rd_corrected_o", "rd_uncorrectable_o"),
        *box(120, 165, 130, 105, CONTROL, "Write count", "knows when", "the FIFO is full"),
        *box(490, 165, 105, 105, CONTROL, "Read count", "knows when", "it is empty"),
        control((215, 165), (215, 143), (330, 143), (330, 120)),
        control((525, 165), (525, 143), (420, 143), (420, 120)),
        remark(272, 133, "address"),
        remark(472, 133, "address"),
        control((250, 192), (388, 192)),
        remark(312, 181, "Gray code"),
        *box(388, 172, 78, 40, PLAIN, "Sync", "flip-flops"),
        control((466, 192), (490, 192)),
        control((490, 243), (362, 243)),
        remark(435, 232, "Gray code"),
        *box(284, 223, 78, 40, PLAIN, "Sync", "flip-flops"),
        control((284, 243), (250, 243)),
        *ports(82, 200, "right", "wr_valid_i"),
        control((86, 200), (120, 200)),
        *ports(82, 235, "right", "wr_ready_o"),
        control((120, 235), (86, 235)),
        *ports(623, 200, "left", "rd_valid_o"),
        control((595, 200), (619, 200)),
        *ports(623, 235, "left", "rd_ready_i"),
        control((619, 235), (595, 235)),
        *box(230, 298, 290, 50, CONTROL, "Reset handshake", "a reset of either side empties the FIFO"),
        *ports(82, 323, "right", "wr_rst_ni"),
        control((86, 323), (230, 323)),
        *ports(623, 323, "left", "rd_rst_ni"),
        control((619, 323), (520, 323)),
    ]
    return Picture(
        "The parts of a FIFO with two clocks", 380, shapes, hsiao(8, block="fifo", depth=16, clocks=2)
    )
