# A generated ECC front end on a LiteDRAM native port, with faults in the words of LiteDRAM's DDR3 model.
# It needs hdlgen, Icarus and `pip install litedram litex migen`.
#
#   make                                        the (72,64) Hsiao code
#   make DESIGN="rs -k 128 --check-symbols 3"   another code or more options; the DRAM widens to fit
#   make SEED=7                                 other data and faults
#   make WAVES=1                                keep a trace in build/
#
# For your own design, copy litedram_adapter.v, and connect it as system.v does.

DESIGN ?= hsiao -k 64
DEPTH ?= 1536
SEED ?= 1
SIM ?= icarus
PYTHON ?= python

RAM = $(DESIGN) --depth $(DEPTH) --storage stream --init-on-reset --omit inject --add scrub-pass
SIM_BUILD = build

export MANIFEST := $(abspath build/ecc.json)
export COCOTB_RANDOM_SEED = $(SEED)
export DEPTH
TOPLEVEL_LANG = verilog
GENERATED = build/ecc_ram.v build/ecc_enc.v build/ecc_dec.v
VERILOG_SOURCES = build/dram.v system.v litedram_adapter.v $(GENERATED)
ifeq ($(SIM),icarus)
# As SystemVerilog, LiteDRAM's `always @(*)` blocks miss their inputs' initial values, and writes get lost.
COMPILE_ARGS += -g2005
endif
COCOTB_TOPLEVEL = system
COCOTB_TEST_MODULES = test_front_end
COCOTB_RESULTS_FILE = build/results.xml

include $(shell cocotb-config --makefiles)/Makefile.sim

.PHONY: always
.DELETE_ON_ERROR:

# Changes only with the options, so that the RAM is made again just then.
build/options: always
	@mkdir -p build
	@echo '$(RAM)' | cmp -s - $@ || echo '$(RAM)' > $@

build/ecc.json: build/options
	rm -f build/ecc*
	$(PYTHON) -m hdlgen ram $(RAM) --name ecc -o build

$(GENERATED): build/ecc.json ;

build/dram.v: dram.py build/ecc.json
	$(PYTHON) dram.py build/ecc.json $@
