"""Making designs from options."""

from collections.abc import Mapping
from typing import Any

from hdlgen.assemble.marks import complete_marks
from hdlgen.codes.general import check_usable
from hdlgen.codes.linear import LinearCode
from hdlgen.codes.registry import family_options, make_code
from hdlgen.design.design import OPTION_GROUPS, Design, Marks, design_options, ram_options
from hdlgen.design.ports import check_renames
from hdlgen.design.ram_options import RamOptions
from hdlgen.support.errors import InputError
from hdlgen.support.names import check_name
from hdlgen.support.options import canonical_names, checked, parameters, shown


def design_for(
    code: LinearCode, options: Mapping[str, Any], name: str | None = None, marks: Marks | None = None
) -> Design:
    """A design around a code that exists already, and around its marks if those exist too."""
    check_usable(code)
    groups = _option_groups(options)
    if groups["codec"].nested or "profile" in code.structure:
        from hdlgen.assemble.nesting import nest

        code = nest(code, groups)
        name = f"{code.family}_{code.n}_{code.k}_nested" if name is None else name
    marks = complete_marks(code, groups["codec"], marks or Marks())
    design = Design(f"{code.family}_{code.n}_{code.k}" if name is None else name, code, marks, **groups)
    check_renames(design)
    return design


def _option_groups(options: Mapping[str, Any]) -> dict[str, Any]:
    """The checked options, as the fields of a design."""
    values = canonical_names(options, design_options(), "a design")
    groups = {
        field_name: group(**{key: values[key] for key in parameters(group) if key in values})
        for field_name, group in OPTION_GROUPS.items()
    }
    if given := {key: values[key] for key in ram_options() if key in values}:
        groups["ram"] = RamOptions(**checked(ram_options(), given, "a RAM"))
        groups["codec"] = groups["ram"].fitted(groups["codec"], groups["timing"])
    return groups


def make_design(family: str, options: Mapping[str, Any], name: str | None = None) -> Design:
    """A design from one flat set of options, as the command line and TOML give them."""
    own = family_options(family)
    values = canonical_names(options, own | design_options(), family)
    rest = {key: value for key, value in values.items() if key not in own}
    # The search for a matrix can take seconds, so refuse what can be refused first.
    _option_groups(rest)
    if name is not None:
        check_name(name)
    return design_for(make_code(family, {key: values[key] for key in own if key in values}), rest, name)


def as_design(source: LinearCode | Design, options: Mapping[str, Any], name: str | None = None) -> Design:
    """For the Python API, which takes a code with options wherever it takes a design."""
    if isinstance(source, LinearCode):
        return design_for(source, options, name)
    if not isinstance(source, Design):
        raise InputError(f"{shown(source)} is neither a code nor a design; pass one such as hdlgen.hsiao(64)")
    if not options and name is None:
        return source
    kept = {key: value for key, value in source.options.items() if key in design_options()}
    changed = canonical_names(options, design_options(), "a design")
    # An inversion that no option asked for came with the code.
    marks = Marks(0 if source.codec.invert else source.invert)
    return design_for(source.code, kept | changed, source.name if name is None else name, marks)
