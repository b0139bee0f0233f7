import pytest


@pytest.mark.parametrize("text", ["7", "0x07", "0X7", "8'h0_7", "0x7ULL"])
def test_encode_takes_hex_as_engineers_write_it(cli, text):
    cli("generate parity -k 8 -o .")
    assert cli("encode parity_9_8.json", text).out == "0x107\n"


def test_decode_names_the_wrong_bits(cli):
    cli("generate golay -o .")
    word = int(cli("encode golay_24_12.json abc").out, 16) ^ 0x800021
    result = cli(f"decode golay_24_12.json {word:x} --json").json()
    assert (result["data"], result["corrected"], result["error_bits"]) == ("abc", True, [0, 5, 23])
    assert "uncorrectable  1" in cli(f"decode golay_24_12.json {word ^ 2:x}").out


def test_bad_words_are_refused(cli):
    cli("generate parity -k 8 -o .")
    assert cli("encode parity_9_8.json 100").refuses("8 bits")
    assert cli("decode parity_9_8.json xyz").refuses("not a hex word")


def test_an_address_is_a_number_as_in_the_other_commands(cli):
    cli("generate hsiao -k 16 --address-bits 5 --name m -o .")
    decimal, hexadecimal, sixteen = (cli(f"encode m.json 1 --address {a}").out for a in ("10", "0xa", "0x10"))
    assert decimal == hexadecimal != sixteen
    assert cli("encode m.json 1 --address 010").refuses("decimal or as 0x")
    assert cli("decode m.json 1 --address 0x8000028").refuses("not its byte address")


def test_decode_says_what_a_mask_marks_and_when_no_checks_are_left(cli):
    cli("generate dram --devices 4 --pins 4 --beats 2 --data-devices 2 --dead-device --name d -o .")
    assert cli("decode d.json 0 --erased 8").out.endswith("marked         device 3\n")
    assert "devices 0, 1\nNo checks are left" in cli("decode d.json 0 --erased 3").out
    assert "any error is flagged" in cli("decode d.json 0 --erased 7").out
