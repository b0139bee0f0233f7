#ifndef WORKLOAD_H
#define WORKLOAD_H

#include <stdint.h>

/* Returns the CRC-32 of all that it computed. */
uint32_t workload(void);

#endif
