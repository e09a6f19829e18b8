/* What a dialect builds its list of root commands from. */
#pragma once

#include "command.h"

extern const struct command battery_command, echo_command, help_command, kernel_command, log_command;
extern const struct command fault_command, key_command;

/* header_end follows the header's ORI field. */
void dump_framebuffer(const char *header_end);
