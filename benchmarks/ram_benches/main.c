/* The workload of sim/picorv32 alone, so that a plain RAM can run it too. */
#include "console.h"
#include "workload.h"

void on_ram_interrupt(void) {}

int main(void)
{
  report("crc", workload());
  return 0;
}
