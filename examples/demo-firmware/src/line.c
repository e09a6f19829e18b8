#include "line.h"

#include "console.h"

#define PROMPT "uart:~$ "
#define PROMPT_LENGTH ((int)sizeof(PROMPT) - 1)

struct line line;

static int row_of(int index)
{
    return (PROMPT_LENGTH + index) / CONSOLE_COLUMNS;
}

static int column_of(int index)
{
    return (PROMPT_LENGTH + index) % CONSOLE_COLUMNS;
}

static void echo_rest(int final_cursor)
{
    while (line.cursor < line.length) {
        char character = line.text[line.cursor++];
        console_print("%c%s", character, column_of(line.cursor) == 0 ? "\n" : "");
    }
    line_move_to(final_cursor);
}

void line_insert(char character)
{
    if (line.length < LINE_SIZE - 1) {
        memmove(&line.text[line.cursor + 1], &line.text[line.cursor], (size_t)(line.length - line.cursor + 1));
        line.text[line.cursor] = character;
        line.length++;
        echo_rest(line.cursor + 1);
    }
}

void line_remove(int index)
{
    if (index >= 0 && index < line.length) {
        line_move_to(index);
        memmove(&line.text[index], &line.text[index + 1], (size_t)(line.length - index));
        line.length--;
        console_print(VT100_ERASE_BELOW);
        echo_rest(index);
    }
}

void line_replace(const char *text)
{
    line_move_to(0);
    text_format(line.text, sizeof(line.text), "%s", text);
    line.length = (int)text_length(line.text);
    console_print(VT100_ERASE_BELOW);
    echo_rest(line.length);
}

void line_move_to(int index)
{
    if (index >= 0 && index <= line.length) {
        console_move_down(row_of(index) - row_of(line.cursor));
        console_move_right(column_of(index) - column_of(line.cursor));
        line.cursor = index;
    }
}

void line_leave(void)
{
    line_move_to(line.length);
    if (column_of(line.length) != 0) {
        console_print("\n");
    }
}

void line_start(void)
{
    line = (struct line){ 0 };
    line_show();
}

void line_hide(void)
{
    console_move_right(-column_of(line.cursor));
    console_move_down(-row_of(line.cursor));
    console_print(VT100_ERASE_BELOW);
}

void line_show(void)
{
    int cursor = line.cursor;
    console_print(VT100_GREEN PROMPT VT100_RESET);
    line.cursor = 0;
    echo_rest(cursor);
}
