#pragma once

#include <stdbool.h>

enum key { KEY_UP, KEY_DOWN, KEY_LEFT, KEY_RIGHT, KEY_OK, KEY_BACK, KEY_COUNT };
enum press { PRESS_SHORT, PRESS_LONG };
enum screen_id { SCREEN_HOME, SCREEN_COUNTER, SCREEN_BATTERY, SCREEN_SENSOR, SCREEN_ABOUT, SCREEN_COUNT };

struct ui {
    enum screen_id screen;
    /* The highlighted item of the home screen. */
    enum screen_id selected;
    bool inverted;
    int counter;
    unsigned battery_percent;
    unsigned frames_drawn;
};

extern struct ui ui;

void ui_handle_key(enum key key, enum press press);
void ui_redraw(void);
/* Redraws a screen that moves, when there is something new to show. */
void ui_animate(void);
