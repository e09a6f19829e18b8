#include "clock.h"

#include "board.h"
#include "sensor.h"
#include "uart.h"

volatile uint32_t uptime_ms;

void clock_init(void)
{
    SYSTICK->reload = CPU_HZ / TICKS_PER_SECOND - 1;
    SYSTICK->current = 0;
    SYSTICK->control = SYSTICK_ENABLE | SYSTICK_INTERRUPT | SYSTICK_CPU_CLOCK;
}

void systick_handler(void)
{
    uptime_ms++;
    uart_tick();
    sensor_tick();
}
