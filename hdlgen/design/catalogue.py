"""Making designs from options."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from hdlgen.codes.general import check_usable
from hdlgen.codes.linear import LinearCode
from hdlgen.codes.making import make_code
from hdlgen.codes.registry import family_options
from hdlgen.design.block import Companion, Wrapper
from hdlgen.design.design import OPTION_GROUPS, Design, common_options
from hdlgen.design.language import Language
from hdlgen.design.marks import complete_marks
from hdlgen.design.nesting import nested_as_asked
from hdlgen.design.ports import check_renames
from hdlgen.model.rules import Marks
from hdlgen.support.errors import InputError
from hdlgen.support.names import check_name
from hdlgen.support.options import Option, Parameter, canonical_names, checked, parameters, shown


@dataclass(frozen=True)
class Catalogue:
    """The blocks and languages on offer. An empty one makes bare codecs in Verilog."""

    companions: Sequence[type[Companion[Design]]] = ()
    wrappers: Sequence[type[Wrapper[Design]]] = ()
    languages: Sequence[Language] = ()

    @cached_property
    def common_options(self) -> dict[str, Parameter]:
        known = common_options()
        names = tuple(sorted((each.name for each in self.languages), key=len))
        return known | {"emit": replace(known["emit"], option=replace(known["emit"].option, choices=names))}

    @cached_property
    def options(self) -> dict[str, Parameter]:
        """All but the family's own. An option that several wrappers have offers the choices of all."""
        roles = tuple(kind.role for kind in self.wrappers)
        known = {"block": Parameter("block", str, None, Option("The block around the codec.", choices=roles))}
        for name, each in (item for kind in self.wrappers for item in parameters(kind.option_type).items()):
            first = known.get(name, each)
            choices = tuple(dict.fromkeys(first.option.choices + each.option.choices))
            known[name] = replace(first, option=replace(first.option, choices=choices))
        return known | self.common_options

    def make_design(self, family: str, options: Mapping[str, Any], name: str | None = None) -> Design:
        """A design from one flat set of options, as the command line and TOML give them."""
        own = family_options(family)
        values = canonical_names(options, own | self.options, family)
        # The search for a matrix can take seconds, so refuse what can be refused first.
        fields = self._fields({key: value for key, value in values.items() if key not in own}, name)
        return self._design(
            make_code(family, {key: values[key] for key in own if key in values}), fields, name
        )

    def design_for(
        self,
        code: LinearCode,
        options: Mapping[str, Any],
        name: str | None = None,
        marks: Marks | None = None,
    ) -> Design:
        """A design around a code that exists already, and around its marks if those exist too."""
        fields = self._fields(canonical_names(options, self.options, "a design"), name)
        return self._design(code, fields, name, marks)

    def as_design(
        self, source: LinearCode | Design, options: Mapping[str, Any], name: str | None = None
    ) -> Design:
        """For the Python API, which takes a code with options wherever it takes a design."""
        if isinstance(source, LinearCode):
            return self.design_for(source, options, name)
        if not isinstance(source, Design):
            raise InputError(
                f"{shown(source)} is neither a code nor a design; pass one such as hdlgen.hsiao(64)"
            )
        if not options and name is None:
            return source
        changed = canonical_names(options, self.options, "a design")
        # An inversion that no option asked for came with the code.
        marks = Marks(0 if source.codec.sets_constant else source.invert)
        # So did an address's patterns that are not of hdlgen's choice.
        address = source.marks.address
        if (
            address
            and changed.get("address_bits", len(address)) == len(address)
            and complete_marks(source.code, source.codec, marks).address != address
        ):
            marks = replace(marks, address=address)
        design = self.design_for(
            source.code, source.own_options | changed, source.name if name is None else name, marks
        )
        # The old files may be gone, so a design that takes the source's place keeps its drop-ins.
        if source.drop_ins and (design.name, design.fingerprint) == (source.name, source.fingerprint):
            return replace(design, drop_ins=source.drop_ins)
        return design

    def _fields(self, values: Mapping[str, Any], name: str | None) -> dict[str, Any]:
        """The options, checked, as the fields of a design."""
        known = self.common_options
        common = checked(known, {key: values[key] for key in known if key in values}, "a design")
        fields: dict[str, Any] = {
            field: group(**{key: common[key] for key in parameters(group)})
            for field, group in OPTION_GROUPS.items()
        }
        if rest := {key: value for key, value in values.items() if key not in known}:
            role = self.options["block"].check(rest.pop("block", None))
            kind = next(kind for kind in self.wrappers if (kind.role == role if role else kind.implied))
            fields["wrapper"] = wrapper = kind(kind.option_type.of(rest, kind.title))
            fields["codec"], fields["timing"] = wrapper.fitted(fields["codec"], fields["timing"])
        if name is not None:
            check_name(name)
        return fields

    def _design(
        self, code: LinearCode, fields: Mapping[str, Any], name: str | None, marks: Marks | None = None
    ) -> Design:
        check_usable(code)
        codec = fields["codec"]
        code = nested_as_asked(code, codec)
        name = name or f"{code.family}_{code.n}_{code.k}" + "_nested" * codec.nested
        companions = {kind.role: block for kind in self.companions if (block := kind.of_code(code))}
        design = Design(
            name, code, complete_marks(code, codec, marks or Marks()), companions=companions, **fields
        )
        check_renames(design)
        for language in self.languages:
            if language.name in design.files.emit:
                language.check(design)
        return design
