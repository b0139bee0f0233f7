"""Block diagrams of what the commands make."""

from manual.figures.picture import CODEC, CONTROL, PLAIN, Dot, Line, Picture, Shape
from manual.figures.symbols import box, branch, control, panel, ports, remark, wire


def drop_in() -> Picture:
    shapes = [
        *panel(115, 110, 500, 185, "Drop-in, with the old name, ports, parameters and latency"),
        *box(115, 20, 500, 55, PLAIN, "Your old decoder"),
        remark(45, 160, "stored word"),
        wire((15, 172), (140, 172)),
        *branch((88, 172), (88, 36), (115, 36)),
        *box(140, 147, 110, 50, CODEC, "Syndrome"),
        wire((250, 172), (295, 172)),
        *box(295, 147, 135, 50, CODEC, "Locate, correct"),
        wire((430, 172), (470, 172)),
        *branch((270, 172), (270, 222), (470, 222)),
        *box(470, 147, 125, 130, CONTROL, "Glue", "does what the", "old module", "did differently"),
        remark(45, 247, "enables"),
        control((15, 259), (470, 259)),
        Dot(102, 259),
        control((102, 259), (102, 58), (115, 58)),
        wire((615, 47), (692, 47), (692, 100)),
        remark(655, 36, "outputs"),
        wire((595, 212), (692, 212), (692, 160)),
        remark(655, 224, "outputs"),
        *box(635, 100, 115, 60, PLAIN, "Proved equal", "for all inputs"),
    ]
    return Picture("A drop-in decoder beside the module that it replaces", 310, shapes)


def flow() -> Picture:
    shapes: list[Shape] = [
        *panel(10, 15, 165, 335, "You give"),
        *panel(290, 15, 190, 335, "hdlgen writes"),
        *panel(535, 15, 215, 335, "You check and use it"),
        *box(22, 50, 141, 80, PLAIN, "Options", "on the command line", "or in Python"),
        *box(22, 160, 141, 70, PLAIN, "A list of designs", "designs.toml"),
        *box(22, 260, 141, 70, PLAIN, "Your old codec", "Verilog or VHDL"),
        wire((163, 105), (290, 105)),
        *ports(232, 76, "center", "generate", "ram", "fifo"),
        wire((163, 195), (290, 195)),
        *ports(232, 183, "center", "build"),
        wire((163, 295), (290, 295)),
        *ports(232, 283, "center", "adopt"),
        *box(302, 50, 166, 60, CODEC, "Verilog", "the codec, RAM or FIFO"),
        *box(302, 135, 166, 60, CODEC, "Manifest", "the matrix and options"),
        *box(302, 220, 166, 45, PLAIN, "Data sheet"),
        *box(302, 280, 166, 55, PLAIN, "With --emit", "VHDL, C, a self-test"),
        wire((468, 68), (547, 68)),
        *branch((495, 68), (495, 128), (547, 128)),
        Line([(468, 165), (517, 165)], None),
        *branch((517, 165), (517, 83), (547, 83)),
        *branch((517, 143), (547, 143)),
        wire((517, 165), (517, 306), (547, 306)),
        *branch((517, 192), (547, 192)),
        *branch((517, 249), (547, 249)),
    ]
    commands = {
        "verify": "simulates the Verilog",
        "prove": "proves the codec right",
        "report": "counts gates and levels",
        "analyze, faults": "find what errors do",
        "image": "adds check bits to firmware",
    }
    for row, (name, job) in enumerate(commands.items()):
        shapes += box(547, 54 + 57 * row, 191, 46, CONTROL, name, job)
    return Picture("From options to RTL and its checks", 365, shapes)
