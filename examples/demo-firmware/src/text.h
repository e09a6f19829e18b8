/* The part of a C library that this firmware needs. */
#pragma once

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))
#define PRINTF_LIKE(position) __attribute__((format(printf, position, position + 1)))

void *memcpy(void *to, const void *from, size_t size);
void *memmove(void *to, const void *from, size_t size);
void *memset(void *to, int value, size_t size);

size_t text_length(const char *text);
size_t text_common_length(const char *a, const char *b);
bool text_equal(const char *a, const char *b);

/* Knows %s, %c, %d, %u and %x, with a width that pads with zeros. Cuts what does not fit. */
void text_format(char *buffer, size_t size, const char *format, ...) PRINTF_LIKE(3);
void text_vformat(char *buffer, size_t size, const char *format, va_list arguments);
