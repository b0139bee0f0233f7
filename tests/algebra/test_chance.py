from hdlgen.algebra.chance import Chance


def test_the_stream_is_splitmix64_from_seed_zero():
    reference = [0xE220A8397B1DCDAF, 0x6E789E6AA1B965F4, 0x06C45D188009454F]
    chance = Chance()
    assert [*chance.draw(1), *chance.draw(2)] == [value >> 33 for value in reference]
