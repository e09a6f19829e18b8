#include "crash.h"

#include <stdint.h>

#define NO_MEMORY_HERE 0x3FFFFFF0

static volatile int zero;
static volatile int result;

__attribute__((noinline)) void crash(int kind)
{
    void (*volatile even_pointer)(int) = (void (*)(int))((uintptr_t)crash & ~1u);
    if (kind == CRASH_BUS) {
        result = *(volatile int *)NO_MEMORY_HERE; /* bus fault */
    } else if (kind == CRASH_DIVIDE) {
        result = 100 / zero; /* divide by zero */
    } else if (kind == CRASH_UNDEFINED) {
        __asm__ volatile("udf #0"); /* undefined instruction */
    } else if (kind == CRASH_ARM_STATE) {
        even_pointer(0); /* even pointer */
    }
}
