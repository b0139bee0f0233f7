#include "console.h"

extern volatile uint32_t console;

static void print(const char *text)
{
  while (*text) console = (uint8_t)*text++;
}

void report(const char *name, uint32_t value)
{
  int shift = 28;
  while (shift && !(value >> shift)) shift -= 4;
  print(name);
  print(" 0x");
  for (; shift >= 0; shift -= 4) console = (uint8_t)"0123456789abcdef"[value >> shift & 15];
  print("\n");
}
