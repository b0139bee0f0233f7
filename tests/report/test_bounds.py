import pytest
from helpers import design

from hdlgen.report.figures import figures


def test_the_bounds_of_72_64_have_their_closed_forms(cli):
    facts = cli("generate hsiao -k 64 --style plain --json").json()
    # 2k - r; a row has 26 data bits. The syndrome takes 2k, then one gate for each data bit and for a flag.
    assert facts["encoder"]["lower_bounds"] == {"gates": 120, "depth": 5}
    assert facts["decoder"]["lower_bounds"] == {"gates": 128 + 64 + 1, "depth": 7}
    for form in ("", "--markdown"):
        lines = cli(f"report rtl_out/hsiao_72_64.json {form}").out.replace("|", "").splitlines()
        assert ["hsiao_72_64_enc", "200", "120", "5", "5"] in [line.split()[:5] for line in lines]


@pytest.mark.parametrize(("fan_in", "gates", "depth"), [(2, 26, 5), (3, 13, 3)])
def test_a_parity_tree_meets_its_bounds(fan_in, gates, depth):
    encoder = figures(design("parity", k=27, xor_fan_in=fan_in))["encoder"]
    assert encoder["lower_bounds"] == {"gates": gates, "depth": depth}
    assert (encoder["gates"], encoder["depth"]) == (gates, depth)


@pytest.mark.parametrize("fan_in", [2, 3, 8])
@pytest.mark.parametrize(
    ("family", "options"),
    [
        *((family, {"k": k}) for family in ("hsiao", "hamming", "parity") for k in (1, 4, 11)),
        ("hsiao", {"k": 4, "flags": "parity"}),
        ("rm", {"order": 0, "log_length": 1}),
        ("rm", {"order": 0, "log_length": 3}),
        ("rm", {"order": 1, "log_length": 3, "nonsystematic": True}),
    ],
)
def test_no_circuit_beats_a_bound(family, options, fan_in):
    facts = figures(design(family, xor_fan_in=fan_in, **options))
    for module in (facts["encoder"], facts["decoder"]):
        assert all(module[key] >= least for key, least in module["lower_bounds"].items()), module
