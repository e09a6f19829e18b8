/* A bug on purpose, to have a crash to decode. */
#include <stdint.h>

#include "commands.h"
#include "console.h"

/* The board has no memory here. */
#define MISSING_SENSOR ((const volatile int32_t *)0xBADC0DE0)

/* These stay real calls at every level of optimisation. */
__attribute__((noinline)) static int read_sensor(const volatile int32_t *data_register)
{
    return *data_register / 16;
}

__attribute__((noinline)) static int average_reading(void)
{
    int first = read_sensor(MISSING_SENSOR);
    return (first + read_sensor(MISSING_SENSOR)) / 2;
}

static void fault(char **arguments)
{
    (void)arguments;
    console_print("Reading: %d\n", average_reading());
}

const struct command fault_command = { "fault", "Crash with a bus fault", .run = fault };
