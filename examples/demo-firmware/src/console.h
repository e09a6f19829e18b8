/* Text for an 80-column VT100 terminal. Not for use in interrupts. */
#pragma once

#include "text.h"

#define CONSOLE_COLUMNS 80

#define VT100_ERASE_BELOW "\033[J"
#define VT100_RESET "\033[m"
#define VT100_RED "\033[1;31m"
#define VT100_GREEN "\033[1;32m"
#define VT100_YELLOW "\033[1;33m"
#define VT100_CYAN "\033[1;36m"

#define console_error(format, ...) console_print(VT100_RED format "\n" VT100_RESET, __VA_ARGS__)

/* Sends each \n as CR LF. */
void console_print(const char *format, ...) PRINTF_LIKE(1);
void console_move_right(int columns);
void console_move_down(int rows);
