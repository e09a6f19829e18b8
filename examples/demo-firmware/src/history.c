#include "history.h"

#include "line.h"
#include "text.h"

#define HISTORY_CAPACITY 8

struct history {
    /* Entry 0 keeps the line being typed. The commands follow, newest first. */
    char entries[1 + HISTORY_CAPACITY][LINE_SIZE];
    int position;
};

static struct history history;

void history_add(const char *command)
{
    if (command[0] != '\0' && !text_equal(command, history.entries[1])) {
        memmove(history.entries[2], history.entries[1], (HISTORY_CAPACITY - 1) * LINE_SIZE);
        text_format(history.entries[1], LINE_SIZE, "%s", command);
    }
}

void history_rewind(void)
{
    history.position = 0;
}

void history_recall(int direction)
{
    int position = history.position + direction;
    if (position < 0 || position > HISTORY_CAPACITY || (position > 0 && history.entries[position][0] == '\0')) {
        return;
    }
    if (history.position == 0) {
        memcpy(history.entries[0], line.text, LINE_SIZE);
    }
    history.position = position;
    line_replace(history.entries[position]);
}
