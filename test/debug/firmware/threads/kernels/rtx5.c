/* The names, and the order of the fields that a debugger reads, are RTX5's. */
#include "switcher.h"

typedef struct thread {
    uint8_t id, state, flags, attr;
    const char *name;
    struct thread *thread_next, *thread_prev, *delay_next, *delay_prev, *thread_join;
    uint32_t delay;
    int8_t priority, priority_base;
    uint8_t stack_frame;
    void *stack_mem;
    uint32_t stack_size, sp;
} osRtxThread_t;

typedef struct {
    struct { uint8_t state; } kernel;
    struct {
        struct { osRtxThread_t *curr, *next; } run;
        struct { osRtxThread_t *thread_list; } ready;
        osRtxThread_t *delay_list, *wait_list, *terminate_list;
    } thread;
} osRtxInfo_t;

osRtxInfo_t osRtxInfo;
static osRtxThread_t blocks[TASKS];
const uint32_t paint = 0xCCCCCCCC, guard = 0xE25A2EA5;

void publish(unsigned current)
{
    static const uint8_t states[] = { [READY] = 1, [SLEEPING] = 0x13, [WAITING] = 0x63, [NOTIFIABLE] = 0x33, [SUSPENDED] = 3 };
    osRtxInfo.thread.ready.thread_list = osRtxInfo.thread.delay_list = osRtxInfo.thread.wait_list = NULL;
    for (unsigned index = 0; index < TASKS; index++) {
        const struct task *task = &tasks[index];
        osRtxThread_t *block = &blocks[index];
        block->id = 0xF1;
        block->state = index == current ? 2 : states[task->state];
        block->name = task->name;
        block->delay = task->state == SLEEPING ? 100 : 0xFFFFFFFF;
        block->priority = task->priority;
        block->stack_frame = task->exc_return;
        block->stack_mem = task->stack;
        block->stack_size = STACK_WORDS * 4;
        block->sp = (uint32_t)task->context;
        if (task->state != READY) {
            osRtxThread_t **list = task->state == SLEEPING ? &osRtxInfo.thread.delay_list : &osRtxInfo.thread.wait_list;
            block->delay_next = *list;
            *list = block;
        } else if (index != current) {
            block->thread_next = osRtxInfo.thread.ready.thread_list;
            osRtxInfo.thread.ready.thread_list = block;
        }
    }
    osRtxInfo.thread.run.curr = osRtxInfo.thread.run.next = &blocks[current];
    osRtxInfo.kernel.state = 2;
}
