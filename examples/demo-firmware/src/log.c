#include "log.h"

#include "board.h"
#include "clock.h"
#include "console.h"

#define LOG_CAPACITY 20u
#define LOG_PLAIN "\033[0m"

struct log_message {
    uint32_t time_ms;
    enum log_level level;
    const char *module;
    char text[64];
};

struct log_queue {
    struct log_message messages[LOG_CAPACITY];
    unsigned first;
    volatile unsigned count;
    unsigned dropped;
};

static struct log_queue log_queue;

static const char *const level_tags[] = {
    [LOG_ERROR] = VT100_RED "<err>",
    [LOG_WARNING] = VT100_YELLOW "<wrn>",
    [LOG_INFO] = LOG_PLAIN "<inf>",
    [LOG_DEBUG] = LOG_PLAIN "<dbg>",
};

static void remove_first(void)
{
    log_queue.first = (log_queue.first + 1) % LOG_CAPACITY;
    log_queue.count--;
}

void log_write(enum log_level level, const char *module, const char *format, ...)
{
    struct log_message message = { .time_ms = uptime_ms, .level = level, .module = module };
    va_list arguments;
    va_start(arguments, format);
    text_vformat(message.text, sizeof(message.text), format, arguments);
    va_end(arguments);

    uint32_t mask = interrupts_disable();
    if (log_queue.count == LOG_CAPACITY) {
        remove_first();
        log_queue.dropped++;
    }
    log_queue.messages[(log_queue.first + log_queue.count) % LOG_CAPACITY] = message;
    log_queue.count++;
    interrupts_restore(mask);
}

bool log_has_messages(void)
{
    return log_queue.count > 0;
}

void log_print_next(void)
{
    uint32_t mask = interrupts_disable();
    struct log_message message = log_queue.messages[log_queue.first];
    unsigned dropped = log_queue.dropped;
    log_queue.dropped = 0;
    remove_first();
    interrupts_restore(mask);

    if (dropped > 0) {
        console_error("--- %u messages dropped ---", dropped);
    }
    unsigned ms = message.time_ms;
    console_print("[%02u:%02u:%02u.%03u,000] %s %s: %s" LOG_PLAIN "\n", ms / 3600000, ms / 60000 % 60, ms / 1000 % 60, ms % 1000,
                  level_tags[message.level], message.module, message.text);
}
