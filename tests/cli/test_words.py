import pytest


@pytest.mark.parametrize("text", ["7", "0x07", "0X7", "8'h0_7"])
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
