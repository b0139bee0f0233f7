# amaranth: UnusedElaboratable=no
"""Errors raised in Python spell options as Python does."""

import pytest

import hdlgen
from hdlgen.api.spelling import python_errors

CODE = hdlgen.hsiao(32)


def message(call, *arguments, **keywords):
    with pytest.raises(hdlgen.InputError) as caught:
        call(*arguments, **keywords)
    return str(caught.value)


@pytest.mark.parametrize(
    ("call", "expected"),
    [
        (lambda: hdlgen.hsiao(0), "data_bits cannot be 0;"),
        (lambda: hdlgen.hsiao(), "hsiao needs data_bits;"),
        (lambda: hdlgen.hsiao(8, k=8), "k is given twice"),
        (lambda: hdlgen.hsiao(128, check_bits=8), "use check_bits=9 or more"),
        (lambda: hdlgen.golay(k=13), "lower k, or split the word with interleave"),
        (lambda: hdlgen.hamming(4, extended=1), "extended cannot be 1; use True or False"),
        (lambda: hdlgen.dual({"family": "hsiao", "k": 0}), "data_bits cannot be 0"),
        (lambda: hdlgen.Model(CODE, nested=True, poison=True), "nested=True cannot go with poison=True"),
        (lambda: hdlgen.Encoder(CODE, stall=True), "add register or stages"),
        (lambda: hdlgen.Decoder(hdlgen.hamming(4), flags="parity"), 'use flags="exact"'),
        (lambda: hdlgen.WishboneRam(CODE, depth=4, outstanding=2), 'add storage="stream"'),
        (lambda: hdlgen.Ram(CODE, depth=1024, address_bits=2), "use address_bits=10"),
        (lambda: hdlgen.figures(CODE, xor_fan_in=1), "xor_fan_in cannot be 1"),
        (lambda: hdlgen.analyze(CODE, memory_size="lots"), "memory_size cannot be 'lots'"),
    ],
)
def test_options_are_named_as_keywords(call, expected):
    text = message(call)
    assert expected in text and "--" not in text


def test_a_second_name_is_kept():
    assert message(hdlgen.hsiao, k=0).startswith("k cannot be 0")


def test_a_functions_own_keywords_and_the_callers_folder(tmp_path):
    folder = tmp_path / "my --force -k 3 files"
    folder.mkdir()
    (folder / "x.json").write_text("mine")
    text = message(hdlgen.generate, hdlgen.parity(4), folder, name="x")
    assert text.startswith(str(folder / "x.json"))
    assert text.endswith("choose another name, or overwrite it with force=True")


def test_a_missing_simulator(tmp_path, monkeypatch):
    manifest = hdlgen.generate(hdlgen.parity(4), tmp_path)
    monkeypatch.setenv("PATH", str(tmp_path))
    assert message(hdlgen.simulate, manifest, sim="icarus").endswith('use sim="verilator"')
    assert message(hdlgen.prove, manifest, timeout=0).startswith("timeout cannot be 0")


@pytest.mark.parametrize("name", ["./h --width 3.txt", "--width"])
def test_a_file_keeps_its_name(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / name).write_text("1101100\n1011010\n0111001\n")
    text = message(hdlgen.matrix, name, width=9)
    assert text.startswith(name.removeprefix("./") + ": ") and "drop width," in text


@pytest.mark.parametrize("value", ["a --poison b", "it's --poison b", "a --poison " + "b" * 80])
def test_a_quoted_value_stays(value):
    text = message(hdlgen.Model, CODE, target=value)
    assert text.startswith("target cannot be " + repr(value)[:50])


def test_a_code_in_words_keeps_the_command_lines_spelling():
    assert "use --check-bits 8 or more" in message(hdlgen.dual, "hsiao -k 64 --check-bits 7")
    assert "--check-bits" in message(hdlgen.kronecker, ["hsiao -k 8 --check-bit 7"])


def test_a_tools_own_flags_stay():
    @python_errors
    def run(timeout=None):
        raise hdlgen.ToolError("unknown option --target 3; raise --timeout")

    with pytest.raises(hdlgen.ToolError, match=r"option --target 3; raise timeout$"):
        run()


def test_the_command_line_keeps_its_spelling(cli):
    assert "--data-bits cannot be 0" in cli("generate hsiao -k 0").err
