"""Designs with every block and language that hdlgen has."""

from functools import partial

from hdlgen.blocks.registry import COMPANIONS, WRAPPERS
from hdlgen.design import manifest_reader
from hdlgen.design.catalogue import Catalogue
from hdlgen.emit.registry import LANGUAGES

CATALOGUE = Catalogue(COMPANIONS, WRAPPERS, LANGUAGES)

make_design, design_for, as_design = CATALOGUE.make_design, CATALOGUE.design_for, CATALOGUE.as_design
read_manifest = partial(manifest_reader.read_manifest, catalogue=CATALOGUE)
