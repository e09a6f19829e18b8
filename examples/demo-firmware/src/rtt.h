/* Channel 0 of Real Time Transfer: two rings in RAM, whose far ends a debugger serves. No call blocks or is reentrant. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

void rtt_init(void);
/* Returns how many of the bytes there was room for. */
size_t rtt_write(const char *bytes, size_t count);
bool rtt_has_input(void);
/* Only after rtt_has_input(). */
char rtt_read(void);
