/* A shell that sends what Zephyr's sends, and has its limits. */
#pragma once

#include <stdbool.h>

void shell_init(const char *banner);
/* Handles one byte of input or prints one log. Returns false if there was neither. */
bool shell_process(void);
