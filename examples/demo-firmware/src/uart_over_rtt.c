/* Takes the place of uart.c. RTT has no pace and no interrupt, so some of these have nothing to do. */
#include "uart.h"

#include "rtt.h"

void uart_init(void)
{
    rtt_init();
}

void uart_tick(void) {}
void uart_rx_handler(void) {}
void uart_panic(void) {}

bool uart_has_input(void)
{
    return rtt_has_input();
}

char uart_read(void)
{
    return rtt_read();
}

void uart_write(char character)
{
    while (rtt_write(&character, 1) == 0) {
    }
}
