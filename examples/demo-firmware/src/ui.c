#include "ui.h"

#include "display.h"
#include "screens.h"
#include "sensor.h"
#include "text.h"

#define BATTERY_LEFT (DISPLAY_WIDTH - 16)

struct ui ui = { .screen = SCREEN_HOME, .selected = FIRST_MENU_ITEM, .battery_percent = 87 };

void ui_handle_key(enum key key, enum press press)
{
    if (key == KEY_BACK && press == PRESS_LONG) {
        ui.screen = SCREEN_HOME;
        ui.selected = FIRST_MENU_ITEM;
        ui.inverted = false;
    } else if (key == KEY_BACK) {
        ui.screen = SCREEN_HOME;
    } else if (key == KEY_OK && press == PRESS_LONG) {
        ui.inverted = !ui.inverted;
    } else if (screens[ui.screen].handle_key != NULL) {
        screens[ui.screen].handle_key(key, press);
    }
    ui_redraw();
}

static void draw_title_bar(const char *title)
{
    char charge[8];
    text_format(charge, sizeof(charge), "%u%%", ui.battery_percent);
    display_text(2, 1, title, 1);
    display_text(BATTERY_LEFT - 2 - display_text_width(charge), 1, charge, 1);
    display_outline(BATTERY_LEFT, 1, 14, 7);
    display_box(BATTERY_LEFT + 14, 3, 1, 3, INK_ON);
    display_box(BATTERY_LEFT + 2, 3, (int)(ui.battery_percent + 9) / 10, 3, INK_ON);
    display_box(0, 10, DISPLAY_WIDTH, 1, INK_ON);
}

void ui_redraw(void)
{
    const struct screen *screen = &screens[ui.screen];
    display_clear();
    draw_title_bar(screen->title);
    screen->draw();
    if (ui.inverted) {
        display_box(0, 0, DISPLAY_WIDTH, DISPLAY_HEIGHT, INK_INVERT);
    }
    ui.frames_drawn++;
}

void ui_animate(void)
{
    static unsigned samples_shown;

    if (screens[ui.screen].moves && samples_shown != sensor.sample_count) {
        samples_shown = sensor.sample_count;
        ui_redraw();
    }
}
