import ctypes
import subprocess
from random import Random

import pytest
from helpers import design

from hdlgen.algebra import gf2
from hdlgen.design.model import Model
from hdlgen.emit.c.source import print_c_header

STRICT = ["-Wall", "-Wextra", "-pedantic", "-Wconversion", "-Wshadow", "-Werror"]
EVERY_OPTION = {"invert": True, "address_bits": 5, "poison": True, "detect_only_input": True}
CASES = [
    ("hsiao", {"data_bits": 64}),
    ("hsiao", {"data_bits": 32, **EVERY_OPTION}),
    ("hsiao", {"data_bits": 22, "flags": "parity", **EVERY_OPTION}),
    ("hsiao", {"data_bits": 64, "address_bits": 64}),
    ("hsiao", {"data_bits": 131, "detect_only": True, "style": "plain"}),
    ("hamming", {"data_bits": 1}),
    ("parity", {"data_bits": 9}),
    ("golay", {"stages": 3, "stall": True, **EVERY_OPTION}),
    ("rm", {"order": 1, "log_length": 4, "xor_fan_in": 4}),
    ("rm", {"order": 2, "log_length": 4}),
    ("rm", {"order": 1, "log_length": 5, "nonsystematic": True, "invert": True}),
    ("ols", {"data_bits": 16, "erased_valid": True}),
    ("ols", {"data_bits": 20, "correct": 2, **EVERY_OPTION}),
    ("hamming", {"data_bits": 32, "bounded": 8, "invert_mask": "21_8000_0005"}),
    ("panchenko", {"data_bits": 32}),
    ("s4ed", {"data_bits": 16}),
    ("daec", {"data_bits": 16}),
    ("bch", {"data_bits": 32, "extended": True}),
    ("rs", {"data_bits": 64, "invert": True}),
    ("rs", {"data_bits": 24, "symbol_bits": 4, "check_symbols": 5, "erasures": True, **EVERY_OPTION}),
    ("rs", {"data_bits": 16, "correct": 0, "erasures": True}),
    ("hsiao", {"data_bits": 33, "interleave": 4, **EVERY_OPTION}),
    ("hsiao", {"data_bits": 20, "granule": 8, **EVERY_OPTION}),
    ("hsiao", {"data_bits": 16, "granule": 8, "flags": "parity"}),
    ("product", {"rows": "hsiao -k 4", "columns": "hamming -k 3"}),
]


def compile_c(folder, source, *options, compiler=("gcc", "-std=c99")):
    (folder / "use.c").write_text(source)
    subprocess.run([*compiler, *STRICT, *options, "use.c"], cwd=folder, check=True, timeout=120)


def assert_c_matches_model(made, folder):
    code, codec, model, random = made.code, made.codec, Model(made), Random(1)
    (folder / "ecc.h").write_text(print_c_header(made))
    # Without `static inline`, the header's own functions are the library's exports.
    source = '#include <stdint.h>\n#include <string.h>\n#define static\n#define inline\n#include "ecc.h"\n'
    compile_c(folder, source, "-shared", "-fPIC", "-O1", "-o", "ecc.so")
    library = ctypes.CDLL(str(folder / "ecc.so"))

    def on_bytes(name, word, width, result_width, side):
        size = (width + 7) // 8
        spare_bits = (1 << 8 * size) - (1 << width)
        result = ctypes.create_string_buffer(b"\xa5" * ((result_width + 7) // 8) + b"end")
        status = library[f"{made.name}_{name}"](result, (word | spare_bits).to_bytes(size, "little"), *side)
        assert result.raw.endswith(b"end\0")
        return int.from_bytes(result.raw[:-4], "little"), status

    def to_integer(name, data, side):
        function = library[f"{made.name}_{name}_u64"]
        function.restype = ctypes.c_uint64
        return function(ctypes.c_uint64(data), *side)

    def from_integer(name, data, stored, side):
        cell = ctypes.c_uint64(data)
        status = library[f"{made.name}_{name}_u64"](ctypes.byref(cell), ctypes.c_uint64(stored), *side)
        return cell.value, status

    errors = [0] * 10 + [1 << bit for bit in range(code.n)]
    errors += [sum(1 << random.randrange(code.n) for _ in range(2 + i % 5)) % 2**code.n for i in range(200)]
    split = code.systematic and code.data_positions == tuple(range(code.k)) and max(code.k, code.r) <= 64
    for error in errors:
        data = random.getrandbits(code.k)
        address = {"address": random.getrandbits(codec.address_bits)} if codec.address_bits else {}
        writing = address | ({"poison": int(random.random() < 0.1)} if codec.poison else {})
        reading = address | ({"detect_only": int(random.random() < 0.2)} if codec.detect_only_input else {})
        if address and random.random() < 0.1:
            reading["address"] ^= 1
        write_side, read_side = (list(map(ctypes.c_uint64, side.values())) for side in (writing, reading))
        if port := code.erasure_input:
            reading["erased"] = gf2.mask(random.sample(range(port.width), random.randrange(4)))
            read_side.append(reading["erased"].to_bytes(8, "little"))
        stored = model.encode(data, **writing)
        word = stored ^ error
        decoded = model.decode(word, **reading)
        expected = decoded.data, decoded.corrected + 2 * decoded.uncorrectable
        assert on_bytes("encode", data, code.k, code.n, write_side)[0] == stored
        assert on_bytes("decode", word, code.n, code.k, read_side) == expected
        if code.n <= 64:
            assert to_integer("encode", data, write_side) == stored
            assert from_integer("decode", 0, word, read_side) == expected
        if split:
            assert to_integer("check", data, write_side) == stored >> code.k
            assert from_integer("correct", word % 2**code.k, word >> code.k, read_side) == expected


@pytest.mark.parametrize(("family", "options"), CASES)
def test_matches_the_model(family, options, tmp_path):
    assert_c_matches_model(design(family, **options), tmp_path)


@pytest.mark.parametrize(
    ("rows", "options"),
    [("1010101\n0110011\n0001111", {}), ("1101000\n0110100\n0011010\n0001101", {"generator": True})],
    ids=["scattered data", "not systematic"],
)
def test_own_matrices_match_the_model(rows, options, tmp_path):
    (tmp_path / "rows.txt").write_text(rows)
    assert_c_matches_model(design("matrix", file=tmp_path / "rows.txt", **options), tmp_path)


@pytest.mark.parametrize("compiler", [("gcc", "-std=c99"), ("g++", "-std=c++11", "-x", "c++")])
def test_headers_go_together_and_stay_in_bounds(compiler, tmp_path):
    (tmp_path / "a.h").write_text(print_c_header(design("hsiao", "a", data_bits=32, **EVERY_OPTION)))
    (tmp_path / "b.h").write_text(print_c_header(design("golay", "b")))
    source = """
        #include "a.h"
        #include "b.h"
        #include "a.h"
        int main(void) {
          uint64_t x, y;
          int first = a_decode_u64(&x, a_encode_u64(77, 3, 0) ^ 4, 3, 0);
          int second = b_decode_u64(&y, b_encode_u64(99) ^ 7);
          return !(first == A_CORRECTED && x == 77 && second == B_CORRECTED && y == 99);
        }
    """
    compile_c(tmp_path, source, "-O2", "-fsanitize=undefined", "-fno-sanitize-recover", compiler=compiler)
    subprocess.run([tmp_path / "a.out"], check=True, timeout=60)


@pytest.mark.parametrize(("family", "options"), [("hsiao", {"data_bits": 32, **EVERY_OPTION}), ("golay", {})])
def test_the_header_needs_no_c_library(family, options, tmp_path):
    (tmp_path / "ecc.h").write_text(print_c_header(design(family, **options)))
    compiler = ("riscv64-unknown-elf-gcc", "-std=c99", "-march=rv32i", "-mabi=ilp32", "-ffreestanding")
    own_headers = subprocess.check_output([compiler[0], "-print-file-name=include"], text=True).strip()
    flags = ["-nostdinc", "-isystem", own_headers, "-fkeep-inline-functions", "-c"]
    compile_c(tmp_path, '#include "ecc.h"\n', *flags, compiler=compiler)


def test_a_burst_takes_dead_devices_and_names_the_faulty_ones(tmp_path):
    made = design("dram", "d", devices=4, pins=4, beats=4, data_devices=2, dead_device=True)
    (tmp_path / "d.h").write_text(print_c_header(made))
    source = """
        #include "d.h"
        static int reads(uint64_t error, uint8_t dead, int status, uint64_t devices) {
          uint64_t data, named = 99;
          return d_decode_u64(&data, d_encode_u64(77) ^ error, &dead, &named) == status
              && d_decode_u64(&data, d_encode_u64(77) ^ error, &dead, NULL) == status
              && named == devices && (data == 77 || status == D_UNCORRECTABLE);
        }
        int main(void) {
          return !(reads(0, 0, D_OK, 0) && reads(0x00f000000030, 0, D_CORRECTED, 2)
                && reads(0x00f000001000, 0, D_UNCORRECTABLE, 0)
                && reads(0x00f000001000, 10, D_CORRECTED, 10));
        }
    """
    compile_c(tmp_path, source)
    subprocess.run([tmp_path / "a.out"], check=True, timeout=60)
