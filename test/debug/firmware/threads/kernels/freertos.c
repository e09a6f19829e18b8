/* The names, and the order of the fields that a debugger reads, are FreeRTOS's. MPU is 1 for its older MPU ports, 2 for its newer. */
#include "switcher.h"

struct xLIST;
typedef struct xLIST_ITEM {
    uint32_t xItemValue;
    struct xLIST_ITEM *pxNext, *pxPrevious;
    void *pvOwner;
    struct xLIST *pxContainer;
} ListItem_t;

typedef struct xLIST {
    uint32_t uxNumberOfItems;
    ListItem_t *pxIndex;
    struct { uint32_t xItemValue; ListItem_t *pxNext, *pxPrevious; } xListEnd;
} List_t;

static struct tskTaskControlBlock {
    uint32_t *pxTopOfStack;
#if MPU == 1
    struct { uint32_t xRegion[8]; } xMPUSettings;
#elif MPU == 2
    struct { uint32_t xRegion[8], ulContext[20]; } xMPUSettings;
#endif
    ListItem_t xStateListItem, xEventListItem;
    uint32_t uxPriority;
    uint32_t *pxStack;
    char pcTaskName[16];
#if SIZES
    uint32_t *pxEndOfStack;
#endif
    uint8_t ucNotifyState[2];
} blocks[TASKS];

struct tskTaskControlBlock *pxCurrentTCB;
static List_t pxReadyTasksLists[7], xDelayedTaskList1, xSuspendedTaskList, queue_waiters;
List_t xPendingReadyList;
static volatile long xSchedulerRunning;
const uint32_t paint = 0xA5A5A5A5, guard = 0;

#if MPU == 2
uint32_t *save_area(unsigned task, uint32_t *stack_pointer)
{
    (void)stack_pointer;
    return blocks[task].xMPUSettings.ulContext + 20;
}
#endif

static void empty(List_t *list)
{
    list->xListEnd.pxNext = (ListItem_t *)&list->xListEnd;
}

void publish(unsigned current)
{
    for (unsigned priority = 0; priority < 7; priority++) {
        empty(&pxReadyTasksLists[priority]);
    }
    empty(&xDelayedTaskList1);
    empty(&xSuspendedTaskList);
    for (unsigned index = 0; index < TASKS; index++) {
        const struct task *task = &tasks[index];
        struct tskTaskControlBlock *block = &blocks[index];
        List_t *list = task->state == READY ? &pxReadyTasksLists[task->priority]
            : task->state == SLEEPING ? &xDelayedTaskList1 : &xSuspendedTaskList;
        block->xStateListItem.pxNext = list->xListEnd.pxNext;
        list->xListEnd.pxNext = &block->xStateListItem;
        block->xEventListItem.pxContainer = task->state == WAITING ? &queue_waiters : NULL;
        block->ucNotifyState[1] = task->state == NOTIFIABLE;
        block->pxTopOfStack = MPU == 2 ? task->context_end : task->context;
        block->uxPriority = task->priority;
        block->pxStack = task->stack;
#if SIZES
        block->pxEndOfStack = task->stack + STACK_WORDS - 1;
#endif
        for (size_t at = 0; task->name[at] != '\0'; at++) {
            block->pcTaskName[at] = task->name[at];
        }
    }
    pxCurrentTCB = &blocks[current];
    xSchedulerRunning = 1;
}
