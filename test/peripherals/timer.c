/* Waits for somebody else to start TIMER0 of the mps2-an385. */
#include <stdint.h>

#define TIMER0_VALUE (*(volatile uint32_t *)0x40000004)
#define TIMER0_RELOAD (*(volatile uint32_t *)0x40000008)

extern char stack_top[];

static void timer_counts(uint32_t reload)
{
    for (;;) {
    }
}

int main(void)
{
    while (TIMER0_VALUE == 0 || TIMER0_VALUE == TIMER0_RELOAD) {
    }
    timer_counts(TIMER0_RELOAD);
}

void reset_handler(void)
{
    main();
}

__attribute__((section(".vectors"))) const void *const vectors[16] = { stack_top, reset_handler };
