"""Write the generated pages: python -m manual.reference"""

from hdlgen.support.files import write_files
from manual.reference.pages import pages

write_files(pages())
