/* Looks after the RAM through the header that `hdlgen ram --emit c` wrote. */
#include "console.h"
#include "ecc.h"
#include "workload.h"

#define RAM_BASE 0u
#define RAM(name) ECC_REGISTER(RAM_BASE, name)

static volatile uint32_t victim, interrupts, dead_word;

void on_ram_interrupt(void)
{
  interrupts++;
  if (RAM(UNCORRECTABLE_STATUS) & ECC_UNCORRECTABLE_STATUS_VALID) dead_word = RAM(UNCORRECTABLE_ADDR);
  RAM(UNCORRECTABLE_STATUS) = ECC_UNCORRECTABLE_STATUS_VALID;
  RAM(STATUS) = ECC_STATUS_UNCORRECTABLE | ECC_STATUS_SCRUB_UNCORRECTABLE;
}

/* The pass that is under way has missed some words, so this waits for the end of the next. */
static void scrub_every_word(void)
{
  uint32_t start = RAM(SCRUB_PASSES);
  RAM(SCRUB_INTERVAL) = 0;
  while (((RAM(SCRUB_PASSES) - start) & ECC_SCRUB_PASSES_MASK) < 2) {}
}

static uint32_t corrections(void)
{
  return RAM(CORRECTED_COUNT) + RAM(SCRUB_CORRECTED_COUNT);
}

static void report_corrections(void)
{
  scrub_every_word();
  uint32_t so_far = corrections();
  report("corrected", RAM(CORRECTED_COUNT));
  report("scrubbed", RAM(SCRUB_CORRECTED_COUNT));
  scrub_every_word();
  report("left", corrections() - so_far);
}

static void survive_a_double_error(void)
{
  RAM(CONTROL) = 0; /* so that the CPU finds it, not the scrubber */
  RAM(INJECT_MASK0) = 0x00010001;
  RAM(INJECT) = ECC_INJECT_ARMED;
  victim = 0x12345678;
  report("dead_data", victim);
  report("victim", ((uintptr_t)&victim - RAM_BASE) / ECC_RAM_WORD_STRIDE);
  report("dead_word", dead_word);
  victim = 0x600df00d;
  report("rewritten", victim);
  report("interrupts", interrupts);
}

int main(void)
{
  RAM(IRQ_ENABLE) = ECC_IRQ_ENABLE_UNCORRECTABLE | ECC_IRQ_ENABLE_SCRUB_UNCORRECTABLE;
  RAM(SCRUB_INTERVAL) = 8;
  RAM(CONTROL) = ECC_CONTROL_SCRUB;

  report("crc", workload());
  report_corrections();
  survive_a_double_error();
  return 0;
}
