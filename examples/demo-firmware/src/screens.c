#include "screens.h"

#include "display.h"
#include "sensor.h"
#include "text.h"

#define CONTENT_TOP 12
#define ROW_HEIGHT 13
#define GRAPH_HEIGHT 34

static void draw_home(void)
{
    for (enum screen_id item = FIRST_MENU_ITEM; item <= LAST_MENU_ITEM; item++) {
        int top = CONTENT_TOP + (item - FIRST_MENU_ITEM) * ROW_HEIGHT;
        display_text(5, top + 3, screens[item].title, 1);
        if (item == ui.selected) {
            display_text(DISPLAY_WIDTH - 8, top + 3, ">", 1);
            display_box(0, top, DISPLAY_WIDTH, ROW_HEIGHT, INK_INVERT);
        }
    }
}

static void handle_home_key(enum key key, enum press press)
{
    if (key == KEY_OK || key == KEY_RIGHT) {
        ui.screen = ui.selected;
    } else if (key == KEY_UP && press == PRESS_LONG) {
        ui.selected = FIRST_MENU_ITEM;
    } else if (key == KEY_DOWN && press == PRESS_LONG) {
        ui.selected = LAST_MENU_ITEM;
    } else if (key == KEY_UP) {
        ui.selected = ui.selected == FIRST_MENU_ITEM ? LAST_MENU_ITEM : ui.selected - 1;
    } else if (key == KEY_DOWN) {
        ui.selected = ui.selected == LAST_MENU_ITEM ? FIRST_MENU_ITEM : ui.selected + 1;
    }
}

static void draw_counter(void)
{
    char value[12];
    text_format(value, sizeof(value), "%d", ui.counter);
    display_text_centered(20, value, 3);
    display_text_centered(52, "Up, Down; OK clears", 1);
}

static void handle_counter_key(enum key key, enum press press)
{
    int step = press == PRESS_LONG ? 10 : 1;
    if (key == KEY_OK) {
        ui.counter = 0;
    } else {
        ui.counter += key == KEY_UP || key == KEY_RIGHT ? step : -step;
    }
}

static void draw_battery(void)
{
    display_outline(10, 18, 104, 26);
    display_box(114, 26, 4, 10, INK_ON);
    display_box(12, 20, (int)ui.battery_percent, 22, INK_ON);
    display_text_centered(52, "Try: battery set 5", 1);
}

static void draw_sensor(void)
{
    char reading[12];
    int temperature = sensor.temperature;
    text_format(reading, sizeof(reading), "%d.%d C", temperature / 10, temperature % 10);
    display_text(2, 14, reading, 2);

    unsigned oldest = sensor.sample_count;
    for (unsigned x = 0; x < SENSOR_HISTORY; x++) {
        int sample = sensor.history[(oldest + x) % SENSOR_HISTORY];
        int height = (sample - SENSOR_MIN) * GRAPH_HEIGHT / (SENSOR_MAX - SENSOR_MIN);
        display_box((int)x, DISPLAY_HEIGHT - height, 1, height, INK_ON);
    }
}

static void draw_about(void)
{
    display_text_centered(16, "Boardside", 2);
    display_text_centered(37, "demo firmware", 1);
    display_text_centered(52, "Cortex-M3, MPS2 AN385", 1);
}

const struct screen screens[SCREEN_COUNT] = {
    [SCREEN_HOME] = { "Boardside", draw_home, .handle_key = handle_home_key },
    [SCREEN_COUNTER] = { "Counter", draw_counter, .handle_key = handle_counter_key },
    [SCREEN_BATTERY] = { "Battery", .draw = draw_battery },
    [SCREEN_SENSOR] = { "Sensor", draw_sensor, .moves = true },
    [SCREEN_ABOUT] = { "About", .draw = draw_about },
};
