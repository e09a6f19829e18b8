#pragma once

#include <stdint.h>

#define TICKS_PER_SECOND 1000u

extern volatile uint32_t uptime_ms;

void clock_init(void);
void systick_handler(void);
