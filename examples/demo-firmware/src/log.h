/* Deferred logging: messages wait until the shell has time to print them, and the oldest make room for new ones. */
#pragma once

#include "text.h"

enum log_level { LOG_ERROR, LOG_WARNING, LOG_INFO, LOG_DEBUG };

/* Safe in interrupts. */
void log_write(enum log_level level, const char *module, const char *format, ...) PRINTF_LIKE(3);
bool log_has_messages(void);
/* Only after log_has_messages(). */
void log_print_next(void);
