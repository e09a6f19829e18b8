#pragma once

#include <stdbool.h>

void uart_init(void);
void uart_tick(void);
void uart_rx_handler(void);

bool uart_has_input(void);
/* Only after uart_has_input(). */
char uart_read(void);
/* Blocks until the line has room. */
void uart_write(char character);
/* The same from now on, but unpaced and without interrupts, which a fault handler does not get. */
void uart_panic(void);
