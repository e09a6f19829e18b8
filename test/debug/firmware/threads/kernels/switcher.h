/* One cooperative switcher, which each of the other files presents to a debugger as one kernel would. */
#pragma once

#include <stddef.h>
#include <stdint.h>

#define TASKS 6
#define STACK_WORDS 256

enum state { READY, SLEEPING, WAITING, NOTIFIABLE, SUSPENDED };

struct task {
    const char *name;
    void (*entry)(void);
    uint8_t priority;
    enum state state;
    uint32_t *stack;
    /* The saved registers lie between these, and the core's own frame above. */
    uint32_t *context, *context_end;
    uint32_t exc_return;
};

extern struct task tasks[TASKS];

/* What a new stack is filled with, and its first word. */
extern const uint32_t paint, guard;

/* Brings the kernel's structures up to date, at each switch. */
void publish(unsigned current);

/* Where a task's registers are saved, downwards. It is the stack unless a kernel says otherwise. */
uint32_t *save_area(unsigned task, uint32_t *stack_pointer);
