#ifndef CONSOLE_H
#define CONSOLE_H

#include <stdint.h>

/* Prints a line such as "crc 0x1c291ca3". */
void report(const char *name, uint32_t value);

#endif
