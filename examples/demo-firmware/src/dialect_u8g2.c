#include "commands.h"

static void dump(char **arguments)
{
    (void)arguments;
    dump_framebuffer("");
}

const struct command *const *const root_commands = COMMAND_LIST(
    &battery_command,
    COMMAND("desktop", "Desktop", .subcommands = COMMAND_LIST(&key_command)),
    &echo_command,
    &fault_command,
    &help_command,
    &kernel_command,
    &log_command,
    COMMAND("u8g2", "Display", .subcommands = COMMAND_LIST(COMMAND("dump", "Dump framebuffer", .run = dump))));
