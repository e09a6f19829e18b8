#include "console.h"

#include "uart.h"

/* The longest command, quoted in an error. */
#define MAX_PRINT_SIZE 320

void console_print(const char *format, ...)
{
    char text[MAX_PRINT_SIZE];
    va_list arguments;
    va_start(arguments, format);
    text_vformat(text, sizeof(text), format, arguments);
    va_end(arguments);

    for (const char *next = text; *next != '\0'; next++) {
        if (*next == '\n') {
            uart_write('\r');
        }
        uart_write(*next);
    }
}

static void move(int distance, char forward, char backward)
{
    if (distance != 0) {
        console_print("\033[%d%c", distance > 0 ? distance : -distance, distance > 0 ? forward : backward);
    }
}

void console_move_right(int columns)
{
    move(columns, 'C', 'D');
}

void console_move_down(int rows)
{
    move(rows, 'B', 'A');
}
