# The ready-made DDR5 front end on a channel of ten x4 devices, which fail one after the other.
# It needs hdlgen and Icarus.
#
#   make            run it
#   make SEED=7     other data and other devices
#   make WAVES=1    keep a trace in build/

RTL_DIR ?= ../../rtl_out
SEED ?= 1
SIM ?= icarus

export COCOTB_RANDOM_SEED = $(SEED)
TOPLEVEL_LANG = verilog
VERILOG_SOURCES = $(abspath system.v channel.v $(foreach part,ram enc dec,$(RTL_DIR)/ddr5_10x4_$(part).v))
COCOTB_TOPLEVEL = system
COCOTB_TEST_MODULES = test_dead_device
COCOTB_RESULTS_FILE = build/results.xml
SIM_BUILD = build

include $(shell cocotb-config --makefiles)/Makefile.sim
