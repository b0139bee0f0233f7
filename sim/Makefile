# A cocotb set-up of your own around a generated codec. With hdlgen installed:
#
#   make                       Icarus on the (72,64) Hsiao codec
#   make DESIGN=golay_24_12    another combinational design of RTL_DIR
#   make SIM=verilator         any simulator that cocotb knows and finds on PATH
#   make WAVES=1               keep a trace

DESIGN ?= hsiao_72_64
RTL_DIR ?= ../rtl_out
SIM ?= icarus

export MANIFEST := $(abspath $(RTL_DIR)/$(DESIGN).json)
width = $(shell python -c "import json; print(json.load(open('$(MANIFEST)'))['$(1)'])")

TOPLEVEL_LANG = verilog
VERILOG_SOURCES = $(abspath $(RTL_DIR)/$(DESIGN)_enc.v $(RTL_DIR)/$(DESIGN)_dec.v codec_top.v)
COMPILE_ARGS += -DENCODER=$(DESIGN)_enc -DDECODER=$(DESIGN)_dec -DN=$(call width,n) -DK=$(call width,k)
COCOTB_TOPLEVEL = codec_top
COCOTB_TEST_MODULES = test_codec
SIM_BUILD = sim_build_$(DESIGN)_$(SIM)

include $(shell cocotb-config --makefiles)/Makefile.sim
