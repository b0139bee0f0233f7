import json

import pytest

import hdlgen


@pytest.fixture
def under(tmp_path):
    """The `faults` of a code under a model file, which is written from a geometry and a list of faults."""

    def table(title, keys):
        return "\n".join([title, *(f"{key} = {json.dumps(value)}" for key, value in keys.items()), ""])

    def analyze(code, geometry, faults, **options):
        tables = (table("[[fault]]", {"per": "device", "transient": 1} | each) for each in faults)
        (tmp_path / "model.toml").write_text(table("[geometry]", geometry) + "".join(tables))
        return hdlgen.analyze(code, faults=tmp_path / "model.toml", **options)["faults"]

    return analyze
