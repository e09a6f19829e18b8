#include "text.h"

void *memmove(void *to, const void *from, size_t size)
{
    char *target = to;
    const char *source = from;
    for (size_t done = 0; done < size; done++) {
        size_t index = target < source ? done : size - 1 - done;
        target[index] = source[index];
    }
    return to;
}

void *memcpy(void *to, const void *from, size_t size)
{
    return memmove(to, from, size);
}

void *memset(void *to, int value, size_t size)
{
    char *target = to;
    while (size > 0) {
        target[--size] = (char)value;
    }
    return to;
}

size_t text_length(const char *text)
{
    return text_common_length(text, text);
}

size_t text_common_length(const char *a, const char *b)
{
    size_t length = 0;
    while (a[length] != '\0' && a[length] == b[length]) {
        length++;
    }
    return length;
}

bool text_equal(const char *a, const char *b)
{
    size_t common = text_common_length(a, b);
    return a[common] == b[common];
}

struct output {
    char *next;
    char *last;
};

static void put(struct output *output, char character)
{
    if (output->next < output->last) {
        *output->next++ = character;
    }
}

static void put_number(struct output *output, unsigned value, unsigned base, int width)
{
    if (value >= base || width > 1) {
        put_number(output, value / base, base, width - 1);
    }
    put(output, "0123456789abcdef"[value % base]);
}

void text_vformat(char *buffer, size_t size, const char *format, va_list arguments)
{
    struct output output = { buffer, buffer + size - 1 };
    for (; *format != '\0'; format++) {
        if (*format != '%') {
            put(&output, *format);
            continue;
        }
        int width = 0;
        for (format++; *format >= '0' && *format <= '9'; format++) {
            width = width * 10 + *format - '0';
        }
        switch (*format) {
        case 's':
            for (const char *text = va_arg(arguments, const char *); *text != '\0'; text++) {
                put(&output, *text);
            }
            break;
        case 'c':
            put(&output, (char)va_arg(arguments, int));
            break;
        case 'd': {
            int value = va_arg(arguments, int);
            if (value < 0) {
                put(&output, '-');
            }
            put_number(&output, value < 0 ? -(unsigned)value : (unsigned)value, 10, width);
            break;
        }
        case 'u':
        case 'x':
            put_number(&output, va_arg(arguments, unsigned), *format == 'x' ? 16 : 10, width);
            break;
        default:
            put(&output, *format);
        }
    }
    *output.next = '\0';
}

void text_format(char *buffer, size_t size, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    text_vformat(buffer, size, format, arguments);
    va_end(arguments);
}
