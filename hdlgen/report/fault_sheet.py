"""The fault model of an analysis, and the outcomes of its classes, as text."""

from collections.abc import Mapping
from typing import Any

from hdlgen.analysis.faults.shares import VERDICTS
from hdlgen.report.estimates import decimal, number, percent, show, years
from hdlgen.support.document import Heading, Part, Table

Facts = Mapping[str, Any]

OTHER_MODELS = "Where other faults occur they dominate: see --faults sram, --faults dram and --layout."


def is_upsets(facts: Facts) -> bool:
    return facts["faults"]["geometry"] is None


def model_text(facts: Facts) -> str:
    model = facts["faults"]
    source = f" Rates: {model['source'].rstrip('.')}." if model["source"] else ""
    advice = f" {OTHER_MODELS}" if is_upsets(facts) else ""
    return f"Fault model: {model['model']} ({model['description']}).{source}{advice}"


def memory_text(facts: Facts, *, any_code: bool = False) -> str:
    """With `any_code`, it leaves out the sizes that follow from this one."""
    memory, geometry = facts["reliability"], facts["faults"]["geometry"]
    size, hours = _size(memory["memory_bits"]), number(decimal(memory["scrub_interval_hours"]))
    if geometry:
        life = years(decimal(facts["faults"]["lifetime_hours"]))
        return (
            f"The memory holds {size} of data, is scrubbed every {hours} h and lives for {life} years."
            + _geometry_text(geometry, any_code)
        )
    rate, bare, ber = (
        number(decimal(memory[key]))
        for key in ("upset_rate_fit_per_mbit", "unprotected_fit", "bit_error_rate")
    )
    return (
        f"The memory holds {size} of data in {memory['words']} words, suffers {rate} FIT per Mbit and is "
        f"scrubbed every {hours} h, when a bit is wrong with probability {ber}. "
        f"Without a code it fails at {bare} FIT."
    )


def class_tables(facts: Facts) -> list[Part]:
    model = facts["faults"]
    shares = [
        [
            each["name"],
            *(number(decimal(each[key])) for key in ("transient_fit", "permanent_fit")),
            *(show(each["alone"][verdict], percent) for verdict in VERDICTS),
            percent(decimal(each["met"])),
        ]
        for each in model["classes"]
    ]
    rates = [*((each["name"], each["fit"]) for each in model["classes"]), ("total", model["total"])]
    copies = model["codewords_per_access"]
    return [
        Heading("Each class of faults, alone in its word"),
        *[f"An access holds {copies} codewords."] * (copies > 1),
        Table(["fault", "transient FIT", "permanent FIT", *VERDICTS, "meets others"], shares),
        Heading("FIT of the whole memory, with the faults that meet"),
        Table(["fault", *VERDICTS], [[name, *(show(fit[v]) for v in VERDICTS)] for name, fit in rates]),
        "A meeting counts for the class of the fault that came last.",
    ]


def _geometry_text(geometry: Facts, any_code: bool) -> str:
    text = ""
    if geometry["devices"] > 1:
        devices = "as many" if any_code else geometry["devices"]
        beats = f" and {_some(geometry['beats'], 'beat')}" * (not any_code or geometry["beats"] > 1)
        text += f" An access takes {devices} x{geometry['pins']} devices{' as it needs' * any_code}{beats}."
    if geometry["banks"] * geometry["columns"] > 1:
        text += (
            f" It has {_some(geometry['ranks'], 'rank')} of {_some(geometry['banks'], 'bank')}, with "
            f"{_some(geometry['rows'], 'row')} of {geometry['columns']} accesses in each bank."
        )
    if geometry["column_mux"] > 1:
        text += f" The bits of {geometry['column_mux']} words alternate in a row of cells."
    return text


def _some(count: int, noun: str) -> str:
    return f"{count} {noun}" + "s" * (count != 1)


def _size(bits: int) -> str:
    power = min(5, max(0, bits.bit_length() - 4) // 10)
    return f"{bits / 8 / 1024**power:g} {('bytes', 'KiB', 'MiB', 'GiB', 'TiB', 'PiB')[power]}"
