/* The text after the prompt, and the echo that keeps a terminal in step with it. */
#pragma once

#define LINE_SIZE 256

struct line {
    char text[LINE_SIZE];
    int length;
    int cursor;
};

extern struct line line;

void line_insert(char character);
void line_remove(int index);
void line_replace(const char *text);
void line_move_to(int index);
/* Leaves the line on the terminal and moves below it. */
void line_leave(void);
/* Prints the prompt of a new, empty line. */
void line_start(void);
void line_hide(void);
void line_show(void);
