#include "commands.h"
#include "text.h"

static unsigned frames_sent;

static void dump(char **arguments)
{
    (void)arguments;
    char sequence[16];
    text_format(sequence, sizeof(sequence), " SEQ %u", ++frames_sent);
    dump_framebuffer(sequence);
}

const struct command *const *const root_commands = COMMAND_LIST(
    &battery_command,
    &echo_command,
    &fault_command,
    &help_command,
    &kernel_command,
    &log_command,
    COMMAND("zui", "Display and keys", .subcommands = COMMAND_LIST(COMMAND("dump", "Dump framebuffer", .run = dump), &key_command)));
