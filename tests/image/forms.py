"""Ways to write the bytes of raw.bin to the file `in`, by the real tool wherever it is free."""

import subprocess
from pathlib import Path
from typing import NamedTuple

import bincopy
from hypothesis import strategies as st

ORDERS = st.sampled_from(["little", "big"])


class Firmware(NamedTuple):
    content: bytes
    word_bytes: int
    order: str
    base: int

    def words(self):
        size = self.word_bytes
        return [
            int.from_bytes(self.content[i : i + size], self.order) for i in range(0, len(self.content), size)
        ]


class Form(NamedTuple):
    named: str
    """The options that name the form."""
    hurried: tuple[str, ...] = ("",)
    """Fewer options, with which the file must still not be misread."""


def shell(command):
    subprocess.run(command, shell=True, check=True, timeout=60, stdout=subprocess.DEVNULL)


def _pick(draw, *choices):
    return draw(st.sampled_from(choices))


def _entries_in(order, firmware, size):
    """A bare table does not show its byte order, so one that is not the memory's has to be said."""
    said = f"--input-order {order}" * (order != firmware.order)
    return said, f"{said} --input-width {8 * size}"


def objcopy_verilog(draw, firmware):
    size, order = _pick(draw, 1, 2, 4, 8, 16), draw(ORDERS)
    shell(
        f"objcopy -I binary -O elf64-{order} raw.bin raw.o && objcopy -I elf64-{order} -O verilog "
        f"--verilog-data-width {size} --change-addresses {firmware.base} raw.o in"
    )
    named = f"--input-format verilog --input-width {8 * size} --input-order {order} --address-unit word"
    return Form(named, _entries_in(order, firmware, size))


def objcopy_records(draw, firmware):
    kind = _pick(draw, "ihex", "srec")
    shell(f"objcopy -I binary -O {kind} --change-addresses {firmware.base} raw.bin in")
    return Form(f"--input-format {kind} --address-unit byte")


def srec_cat(draw, firmware):
    size = _pick(draw, *(size for size in (1, 2, 4, 8) if len(firmware.content) % size == 0))
    kind = _pick(draw, "vmem", "mif", "hex-dump", "intel", "motorola")
    start = f"srec_cat raw.bin -binary -offset {firmware.base * (kind != 'mif')} -o in -{kind}"
    if kind in ("vmem", "mif"):
        shell(f"{start} {8 * size}")
        named = f"--input-width {8 * size} --input-order big" + " --address-unit word" * (kind == "vmem")
        return Form(named, _entries_in("big", firmware, size))
    shell(start)
    return Form("--input-width 8" if kind == "hex-dump" else "--address-unit byte")


def _listing(address_radix, radix, size, order):
    return Form(
        f"--input-format listing --address-unit byte --address-radix {address_radix} --input-radix {radix} "
        f"--input-width {8 * size} --input-order {order}",
        ("", "--input-format listing", f"--input-width {8 * size}", f"--input-order {order}"),
    )


def od(draw, firmware):
    offsets, entries = _pick(draw, *"xod"), _pick(draw, *"xxxoud")
    size, order = _pick(draw, 1, 2, 4, 8), draw(ORDERS)
    extra = _pick(draw, "", "z") + _pick(draw, "", " -v") + _pick(draw, "", " -w8", " -w32", f" -w{size}")
    shell(f"od -A{offsets} --endian={order} -t{entries}{size}{extra} raw.bin > in")
    radixes = {"x": 16, "o": 8, "d": 10, "u": 10}
    return _listing(radixes[offsets], radixes[entries], size, order)


def hexdump(draw, firmware):
    forms = {"": (16, 2), "-C": (16, 1), "-x": (16, 2), "-d": (10, 2), "-o": (8, 2), "-b": (8, 1)}
    option = _pick(draw, *forms)
    shell(f"hexdump {option} {_pick(draw, '', '-v')} raw.bin > in")
    return _listing(16, *forms[option], "little")


def xxd(draw, firmware):
    size, order, radix = _pick(draw, 1, 2, 4, 8), draw(ORDERS), _pick(draw, 16, 16, 10)
    extra = _pick(draw, "", "-a", "-u", "-c 8", "-c 32", f"-o {firmware.base}")
    if bits := draw(st.integers(0, 5)) == 0:
        size, order = 1, "big"
    flags = ["-b" * bits, "-e" * (order == "little"), "-d" * (radix == 10)]
    shell(f"xxd {' '.join(flags)} -g {size} {extra} raw.bin > in")
    return _listing(radix, 2 if bits else 16, size, order)


def xxd_plain(draw, firmware):
    shell("xxd -p raw.bin > in")
    # Less than a line is a number like any other.
    return Form("--input-format plainhex", ("",) * (len(firmware.content) >= 30))


def icarus(draw, firmware):
    radix, words, bits = _pick(draw, *"hb"), firmware.words(), 8 * firmware.word_bytes
    stores = "".join(f"m[{index}] = {bits}'d{word};" for index, word in enumerate(words))
    Path("t.v").write_text(
        f"module t; reg [{bits - 1}:0] m [0:{len(words) - 1}]; "
        f'initial begin {stores} $writemem{radix}("in", m); end endmodule'
    )
    shell("iverilog t.v && vvp a.out")
    return Form(f"--input-format readmem{radix}")


def printed(draw, firmware):
    bits = 8 * firmware.word_bytes
    spec, before = _pick(draw, "x", "b", f"0{bits}b", f"0{bits // 4}X"), _pick(draw, "", "@{:x} ")
    lines = [before.format(index) + format(word, spec) + "\n" for index, word in enumerate(firmware.words())]
    Path("in").write_text("".join(lines))
    kind = "readmemb" if spec.endswith("b") else "readmemh"
    # Unpadded binary numbers that all have a hex word's length look exactly like hex words.
    same = spec == "b" and {word.bit_length() for word in firmware.words()} == {bits // 4}
    return Form(f"--input-format {kind} --input-width {bits} --address-unit index", ("",) * (not same))


def quartus_hex(draw, firmware):
    size, count, words = firmware.word_bytes, _pick(draw, 1, 1, 4), firmware.words()
    rows = [
        b"".join(word.to_bytes(size) for word in words[i : i + count]) for i in range(0, len(words), count)
    ]
    records = [bincopy.pack_ihex(0, count * i, len(row), row) for i, row in enumerate(rows)]
    Path("in").write_text("\n".join([*records, ":00000001FF\n"]))
    # A single record shows no unit, and is read by the standard.
    return Form("--address-unit index", ("",) * (len(rows) > 1))


def quartus_mif(draw, firmware):
    words, bits = firmware.words(), 8 * firmware.word_bytes
    radix, spec = _pick(draw, ("HEX", "X"), ("BIN", "b"), ("OCT", "o"), ("UNS", "d"), ("DEC", "d"))
    values = [word - (word >> bits - 1 << bits) * (radix == "DEC") for word in words]
    lines = [f"[0..{len(words) - 1}] : {values[0]:{spec}};"]
    lines += [f"{index} : {value:{spec}};" for index, value in enumerate(values) if value != values[0]]
    head = f"WIDTH={bits};\nDEPTH={len(words)};\nADDRESS_RADIX=UNS;\nDATA_RADIX={radix};\nCONTENT BEGIN"
    Path("in").write_text("\n".join([head, *lines, "END;\n"]))
    return Form("--input-format mif")


OF_BYTES = [objcopy_verilog, objcopy_records, srec_cat, od, hexdump, xxd, xxd_plain]
OF_WORDS = [icarus, printed, quartus_hex, quartus_mif]
