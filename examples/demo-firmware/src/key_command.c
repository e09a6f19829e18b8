#include "clock.h"
#include "commands.h"
#include "console.h"
#include "log.h"
#include "ui.h"

#define LONG_PRESS_MS 550

struct held_key {
    bool down;
    uint32_t since_ms;
};

struct key_action {
    const char *name;
    const char *reported_as;
    void (*inject)(enum key key);
};

static struct held_key held_keys[KEY_COUNT];

static const char *const key_names[KEY_COUNT] = {
    [KEY_UP] = "up", [KEY_DOWN] = "down", [KEY_LEFT] = "left", [KEY_RIGHT] = "right", [KEY_OK] = "ok", [KEY_BACK] = "back",
};

static void press_short(enum key key)
{
    log_write(LOG_INFO, "ui", "key %s short", key_names[key]);
    ui_handle_key(key, PRESS_SHORT);
}

static void press_long(enum key key)
{
    log_write(LOG_INFO, "ui", "key %s long", key_names[key]);
    ui_handle_key(key, PRESS_LONG);
}

static void hold(enum key key)
{
    held_keys[key] = (struct held_key){ .down = true, .since_ms = uptime_ms };
}

static void release(enum key key)
{
    if (held_keys[key].down) {
        held_keys[key].down = false;
        (uptime_ms - held_keys[key].since_ms >= LONG_PRESS_MS ? press_long : press_short)(key);
    }
}

static const struct key_action actions[] = {
    { "short", "click", press_short },
    { "click", "click", press_short },
    { "long", "long_press", press_long },
    { "long_press", "long_press", press_long },
    { "press", "press", hold },
    { "release", "release", release },
};

/* KEY_COUNT if there is none. */
static enum key find_key(const char *name)
{
    enum key key = KEY_UP;
    while (key < KEY_COUNT && !text_equal(key_names[key], name)) {
        key++;
    }
    return text_equal(name, "enter") ? KEY_OK : key;
}

static const struct key_action *find_action(const char *name)
{
    for (size_t index = 0; index < COUNT_OF(actions); index++) {
        if (text_equal(actions[index].name, name)) {
            return &actions[index];
        }
    }
    return NULL;
}

static void inject_key(char **arguments)
{
    enum key key = find_key(arguments[0]);
    const struct key_action *action = find_action(arguments[1] != NULL ? arguments[1] : "short");
    if (key == KEY_COUNT) {
        console_error("Invalid key: %s", arguments[0]);
        console_error("Allowed: %s", "up down left right ok enter back");
    } else if (action == NULL) {
        console_error("Invalid action: %s", arguments[1]);
        console_error("Allowed: %s", "short click long long_press press release");
    } else {
        action->inject(key);
        console_print("Injected: key=%s action=%s\n", arguments[0], action->reported_as);
    }
}

const struct command key_command = { "key", "Inject key", .run = inject_key, .min_arguments = 1, .max_arguments = 2 };
