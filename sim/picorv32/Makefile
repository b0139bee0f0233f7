# PicoRV32 runs C firmware from a generated RAM while stored bits are upset at random.
# It needs hdlgen, Icarus, a RISC-V GCC (no C library) and `pip install pythondata-cpu-picorv32`.
#
#   make                                    on AXI4-Lite
#   make BUS=wishbone                       on Wishbone
#   make SEED=7 UPSET_CYCLES=3              other upsets, and more of them
#   make RAM_OPTIONS="--response direct"    more options for `hdlgen ram`
#   make WAVES=1                            keep a trace in build/

BUS ?= axi4lite
SEED ?= 1
UPSET_CYCLES ?= 10
RAM_OPTIONS ?=
CROSS ?= riscv64-unknown-elf-
PYTHON ?= python
PICORV32 ?= $(shell $(PYTHON) -c "import pythondata_cpu_picorv32 as cpu; print(cpu.data_location)")/picorv32.v

ifeq ($(wildcard system_$(BUS).v),)
$(error there is no system_$(BUS).v; use BUS=axi4lite or BUS=wishbone)
endif

# PicoRV32 has no input for a bus error, and on Wishbone would wait for ever without the acknowledge.
# The depth is also in system_*.v, bench.v and firmware/link.ld.
RAM = hsiao -k 32 --depth 1024 --bus $(BUS) --on-error acknowledge \
      --add error-pins,uncorrectable-log,scrub-pass $(RAM_OPTIONS)
BUILD = build/$(BUS)
HDLGEN = $(PYTHON) -m hdlgen
CFLAGS = -march=rv32i -mabi=ilp32 -O2 -Wall -Wextra -ffreestanding -nostdlib

.PHONY: run clean always
.DELETE_ON_ERROR:

run: $(BUILD)/bench.vvp $(BUILD)/firmware.mem
	cd $(BUILD) && vvp -n bench.vvp +seed=$(SEED) +upset_cycles=$(UPSET_CYCLES) $(if $(WAVES),+waves) > run.log
	$(PYTHON) check.py $(BUILD)/run.log

# Changes only with the options, so that the RAM is made again just then.
$(BUILD)/options: always
	@mkdir -p $(BUILD)
	@echo '$(RAM)' | cmp -s - $@ || echo '$(RAM)' > $@

$(BUILD)/ecc.json: $(BUILD)/options
	rm -f $(BUILD)/ecc*
	$(HDLGEN) ram $(RAM) --emit c --name ecc -o $(BUILD)

$(BUILD)/firmware.elf: $(wildcard firmware/*) $(BUILD)/ecc.json
	$(CROSS)gcc $(CFLAGS) -I $(BUILD) -T firmware/link.ld $(filter %.S %.c,$^) -lgcc -o $@

$(BUILD)/firmware.mem: $(BUILD)/firmware.elf
	$(HDLGEN) image $(BUILD)/ecc.json $< --base 0 -o $@

$(BUILD)/bench.vvp: bench.v system_$(BUS).v $(BUILD)/ecc.json $(wildcard $(BUILD)/*.v)
	iverilog -s bench -o $@ bench.v system_$(BUS).v $(BUILD)/*.v $(PICORV32)

clean:
	rm -rf build
