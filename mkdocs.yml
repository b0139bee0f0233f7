site_name: hdlgen
site_description: Small, shallow, proved memory ECC hardware
use_directory_urls: false
theme:
  name: material
  font: false  # no fonts from the network
  palette:
    primary: blue grey
    accent: deep orange
  features: [navigation.sections, navigation.footer, search.highlight, content.code.copy]
extra_css: [site.css]
plugins: [search]
hooks: [manual/links.py]
markdown_extensions:
  - pymdownx.highlight
  - pymdownx.superfences
  - tables
  - toc:
      permalink: true
      toc_depth: 3
validation:
  omitted_files: warn
  absolute_links: warn
  unrecognized_links: warn
  anchors: warn
nav:
  - Overview: index.md
  - Walk-throughs:
      - guides/asic-codec.md
      - guides/fpga-ram.md
      - guides/ddr5.md
      - guides/replace-a-codec.md
      - guides/firmware.md
  - Codecs:
      - reference/choosing.md
      - reference/ports.md
      - reference/circuits.md
      - reference/dram.md
      - reference/languages.md
      - reference/images.md
  - RAMs and FIFOs:
      - reference/ram.md
      - reference/ram-buses.md
      - reference/two-ports.md
      - reference/fifo.md
      - reference/dram-front-end.md
  - Existing designs:
      - reference/adopt.md
      - reference/drop-in.md
      - reference/adopt-sources.md
      - reference/adopt-wiring.md
      - reference/own-matrix.md
  - Evidence:
      - reference/verification.md
      - reference/logic-faults.md
      - reference/analysis.md
      - reference/fault-models.md
      - benchmarks.md
  - Look-up:
      - reference/options.md
      - reference/families.md
      - reference/commands.md
      - reference/python.md
      - reference/api.md
      - reference/limits.md
  - Theory:
      - theory/codes.md
      - theory/reed-solomon.md
      - theory/methods.md
      - theory/constructions.md
      - theory/trellis.md
      - theory/soft.md
      - theory/profiles.md
      - theory/quasi-cyclic.md
      - theory/published-results.md
  - architecture.md
