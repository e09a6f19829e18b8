/* The names of the fields that a debugger reads are embOS's. */
#include "switcher.h"

#if STACK_LIMIT
typedef struct { uint32_t Counters, OS_REG_R4, r5_to_r11[7], OS_REG_EXC_RETURN, limit, frame[8]; } OS_REGS_BASE;
#else
/* The debug symbols then do not have the type. */
#define OS_REGS_BASE void
#endif

typedef struct OS_TASK_STRUCT {
    struct OS_TASK_STRUCT *pNext;
    OS_REGS_BASE *pStack;
    uint8_t Stat;
    uint32_t Priority;
#if SIZES
    const char *sName;
    uint32_t StackSize;
    void *pStackBase;
#endif
} OS_TASK;

typedef struct {
    OS_TASK *pCurrentTask, *pTask;
    uint8_t IsRunning;
} OS_GLOBAL;

OS_GLOBAL OS_Global;
static OS_TASK blocks[TASKS];
const uint32_t paint = 0xCDCDCDCD, guard = 0;

void publish(unsigned current)
{
    static const uint8_t states[] = { [READY] = 0, [SLEEPING] = 0x04, [WAITING] = 0x20, [NOTIFIABLE] = 0x08, [SUSPENDED] = 1 };
    for (unsigned index = 0; index < TASKS; index++) {
        const struct task *task = &tasks[index];
        OS_TASK *block = &blocks[index];
        block->pNext = index + 1 < TASKS ? block + 1 : NULL;
        block->pStack = (void *)task->context;
        block->Stat = states[task->state];
        block->Priority = task->priority;
#if SIZES
        block->sName = task->name;
        block->StackSize = STACK_WORDS * 4;
        block->pStackBase = task->stack;
#endif
    }
    OS_Global.pTask = blocks;
    OS_Global.pCurrentTask = &blocks[current];
    OS_Global.IsRunning = 1;
}
