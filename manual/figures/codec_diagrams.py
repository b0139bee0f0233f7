"""Block diagrams of the encoder and the decoder."""

from manual.figures.picture import CODEC, CONTROL, REGISTER, STORAGE, Picture, Rectangle, Shape
from manual.figures.subject import hsiao
from manual.figures.symbols import bar, box, branch, panel, ports, remark, wire


def codec() -> Picture:
    encoder: list[Shape] = [
        *panel(85, 15, 375, 125, "Encoder"),
        *ports(62, 75, "right", "data_i"),
        wire((67, 75), (175, 75)),
        *box(175, 45, 195, 60, CODEC, "Add check bits", "XORs of the data bits"),
        wire((370, 75), (560, 75)),
        *ports(508, 63, "center", "code_o"),
        *bar(120, 50, 100, "input"),
        *bar(425, 50, 100, "output"),
    ]
    decoder: list[Shape] = [
        *panel(85, 180, 535, 230, "Decoder"),
        *ports(50, 218, "center", "code_i"),
        remark(230, 219, "the stored word"),
        *branch((142, 230), (142, 305), (162, 305)),
        *box(162, 275, 120, 60, CODEC, "Syndrome", "zero for a word", "without an error"),
        wire((282, 305), (345, 305)),
        *box(345, 275, 120, 70, CODEC, "Locate", "finds the wrong", "bits, or gives up"),
        wire((465, 287), (510, 287), (510, 255)),
        *box(455, 205, 110, 50, CODEC, "Correct", "flips those bits"),
        *branch((325, 305), (325, 365), (637, 365)),
        wire((565, 230), (637, 230)),
        wire((465, 308), (637, 308)),
        wire((465, 332), (637, 332)),
        *ports(642, 230, "left", "data_o"),
        *ports(642, 308, "left", "corrected_o"),
        *ports(642, 332, "left", "uncorrectable_o"),
        *ports(642, 365, "left", "syndrome_o"),
    ]
    shapes = [
        *encoder,
        *box(560, 45, 180, 60, STORAGE, "Your memory", "where bits can flip"),
        *decoder,
        wire((650, 105), (650, 160), (15, 160), (15, 230), (455, 230)),
        *bar(120, 210, 380, "input"),
        *bar(303, 210, 380, "syndrome"),
        *bar(590, 210, 380, "output"),
        *bar(120, 423, 441),
        remark(132, 432, "A place where --register can put a register. There are none by default.", "left"),
    ]
    return Picture("The encoder, a memory and the decoder", 455, shapes, hsiao(8))


def checker() -> Picture:
    shapes: list[Shape] = [
        *panel(85, 15, 535, 290, "Decoder with --checker"),
        *ports(62, 95, "right", "code_i"),
        wire((67, 95), (160, 95)),
        *box(160, 45, 200, 105, CODEC, "Decoder", "the same gates as", "without a checker"),
    ]
    for row, name in enumerate(("data_o", "syndrome_o", "corrected_o", "uncorrectable_o")):
        x, y = 505 - 35 * row, 61 + 24 * row
        shapes += [wire((360, y), (637, y)), *ports(642, y, "left", name), *branch((x, y), (x, 215))]
    shapes += [
        *branch((120, 95), (120, 250), (300, 250)),
        *box(
            300,
            215,
            250,
            70,
            CONTROL,
            "Checker",
            "tests the result against the",
            "stored word, with its own gates",
        ),
        wire((550, 250), (637, 250)),
        *ports(642, 250, "left", "fault_o"),
        Rectangle(100, 178, 430, 8, REGISTER),
        remark(260, 198, "a boundary that synthesis must keep"),
    ]
    return Picture("The checker beside the decoder", 320, shapes, hsiao(8, checker=True))
