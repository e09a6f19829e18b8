#pragma once

#include "ui.h"

#define FIRST_MENU_ITEM SCREEN_COUNTER
#define LAST_MENU_ITEM SCREEN_ABOUT

struct screen {
    const char *title;
    void (*draw)(void);
    void (*handle_key)(enum key key, enum press press);
    /* The others change only with a key or a command, so their pixels can be compared. */
    bool moves;
};

extern const struct screen screens[SCREEN_COUNT];
