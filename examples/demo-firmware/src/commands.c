#include "commands.h"

#include "clock.h"
#include "console.h"
#include "display.h"
#include "log.h"
#include "sensor.h"
#include "ui.h"

#define DUMP_BYTES_PER_LINE 64
#define LOW_BATTERY_PERCENT 10

void dump_framebuffer(const char *header_end)
{
    console_print("DUMP_DISP %d %d BUF %d FMT SSD1306_PAGE ORI 0%s\n", DISPLAY_WIDTH, DISPLAY_HEIGHT, FRAMEBUFFER_SIZE, header_end);
    for (int offset = 0; offset < FRAMEBUFFER_SIZE; offset += DUMP_BYTES_PER_LINE) {
        console_print("DUMP ");
        for (int index = 0; index < DUMP_BYTES_PER_LINE; index++) {
            console_print("%02x", framebuffer[offset + index]);
        }
        console_print("\n");
    }
    console_print("DUMP_END\n");
}

static void battery_get(char **arguments)
{
    (void)arguments;
    console_print("Battery: %u%%\n", ui.battery_percent);
}

static void battery_set(char **arguments)
{
    if (command_parse_number(arguments[0], 100, &ui.battery_percent)) {
        if (ui.battery_percent <= LOW_BATTERY_PERCENT) {
            log_write(LOG_WARNING, "battery", "low");
        }
        ui_redraw();
        battery_get(arguments);
    }
}

const struct command battery_command = {
    "battery", "Battery", .subcommands = COMMAND_LIST(
        COMMAND("get", "Print the charge", .run = battery_get),
        COMMAND("set", "Set the charge: set PERCENT", .run = battery_set, .min_arguments = 1, .max_arguments = 1)),
};

static void echo(char **arguments)
{
    for (; *arguments != NULL; arguments++) {
        console_print("%s%s", arguments[0], arguments[1] != NULL ? " " : "");
    }
    console_print("\n");
}

const struct command echo_command = { "echo", "Print the arguments", .run = echo, .max_arguments = MAX_WORDS };

static void help(char **arguments)
{
    (void)arguments;
    console_print("Available commands:\n");
    command_list(root_commands);
}

const struct command help_command = { "help", "List the commands", .run = help };

static void kernel_uptime(char **arguments)
{
    (void)arguments;
    console_print("Uptime: %u ms\n", (unsigned)uptime_ms);
}

static void kernel_version(char **arguments)
{
    (void)arguments;
    console_print("Boardside demo firmware 1.0.0\n");
}

const struct command kernel_command = {
    "kernel", "Kernel", .subcommands = COMMAND_LIST(
        COMMAND("uptime", "Time since boot", .run = kernel_uptime),
        COMMAND("version", "Firmware version", .run = kernel_version)),
};

static void log_rate(char **arguments)
{
    unsigned rate;
    if (command_parse_number(arguments[0], TICKS_PER_SECOND, &rate)) {
        sensor.logs_per_second = rate;
        console_print("Log rate: %u/s\n", rate);
    }
}

static void log_test(char **arguments)
{
    (void)arguments;
    log_write(LOG_ERROR, "test", "error message");
    log_write(LOG_WARNING, "test", "warning message");
    log_write(LOG_INFO, "test", "info message");
    log_write(LOG_DEBUG, "test", "debug message");
}

const struct command log_command = {
    "log", "Logging", .subcommands = COMMAND_LIST(
        COMMAND("rate", "Log numbered sensor readings: rate PER_SECOND", .run = log_rate, .min_arguments = 1, .max_arguments = 1),
        COMMAND("test", "Log one line of each level", .run = log_test)),
};
