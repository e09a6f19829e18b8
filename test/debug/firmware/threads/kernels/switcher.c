#include "../src/core.h"
#include "switcher.h"

#define KEEP(variable) __asm__ volatile("" : "+r"(variable))

/* LAYOUT lists a port's saved words in these terms, from the lowest address. */
enum word { R4, EXC_RETURN = 8, PSP, OTHER, R0, WORDS = R0 + 8 };
#define EIGHT(first) first, first + 1, first + 2, first + 3, first + 4, first + 5, first + 6, first + 7
#define R4_R11 EIGHT(R4)
#define FRAME EIGHT(R0)
static const uint8_t layout[] = { LAYOUT };

struct { uint32_t words[WORDS], floats[16]; } live;
static uint32_t stacks[TASKS][STACK_WORDS] __attribute__((aligned(8)));
static unsigned current = TASKS;
extern uint32_t data_image[], data_start[], data_end[], bss_start[], bss_end[], stack_top[];

__attribute__((noinline)) static void become(enum state state)
{
    tasks[current].state = state;
    ICSR = ICSR_PEND_PENDSV;
    __asm__ volatile("dsb\n isb" ::: "memory");
}

static void sensor(void)
{
    register int token __asm__("r8") = 1234;
#ifdef __ARM_FP
    register float gain __asm__("s17") = 2.5f;
#endif
    for (;;) {
        KEEP(token);
#ifdef __ARM_FP
        __asm__ volatile("" : "+t"(gain));
#endif
        become(WAITING); /* sensor waits */
    }
}

static void sleeper(void) { become(SLEEPING); }
static void listener(void) { become(NOTIFIABLE); }
static void parked(void) { become(SUSPENDED); }

/* It has once come within 40 bytes of the end of its stack. */
static void hungry(void)
{
    tasks[current].stack[10] = 0;
    for (;;) {
        become(READY);
    }
}

static void worker(void)
{
    for (;;) {
        become(READY);
        __asm__ volatile("nop"); /* all have run */
    }
}

struct task tasks[TASKS] = {
    { .name = "sensor", .entry = sensor, .priority = 6 },
    { .name = "sleeper", .entry = sleeper, .priority = 5 },
    { .name = "listener", .entry = listener, .priority = 4 },
    { .name = "parked", .entry = parked, .priority = 3 },
    { .name = "<b>hungry", .entry = hungry, .priority = 1 },
    { .name = "worker", .entry = worker, .priority = 1 },
};

__attribute__((weak)) uint32_t *save_area(unsigned task, uint32_t *stack_pointer)
{
    (void)task;
    return stack_pointer;
}

static void copy(uint32_t *to, const uint32_t *from, size_t count)
{
    while (count-- > 0) {
        *to++ = *from++;
    }
}

static size_t floats_of(const struct task *task)
{
    return task->exc_return & 0x10 ? 0 : 16;
}

static uint32_t *saved_words(const struct task *task)
{
    return task->context + (FLOATS_FIRST ? floats_of(task) : 0);
}

static uint32_t *saved_floats(const struct task *task)
{
    return task->context + (FLOATS_FIRST ? 0 : sizeof layout);
}

static void save(unsigned index)
{
    struct task *task = &tasks[index];
    copy(&live.words[R0], (uint32_t *)live.words[PSP], 8);
    task->exc_return = live.words[EXC_RETURN];
    task->context_end = save_area(index, (uint32_t *)live.words[PSP]);
    task->context = task->context_end - floats_of(task) - sizeof layout;
    for (size_t word = 0; word < sizeof layout; word++) {
        saved_words(task)[word] = live.words[layout[word]];
    }
    copy(saved_floats(task), live.floats, floats_of(task));
}

void switch_context(void)
{
    if (current < TASKS) {
        save(current);
    }
    do {
        current = current + 1 < TASKS ? current + 1 : 0;
    } while (tasks[current].state != READY);
    const struct task *task = &tasks[current];
    live.words[EXC_RETURN] = task->exc_return;
    live.words[PSP] = (uint32_t)task->context_end;
    for (size_t word = 0; word < sizeof layout; word++) {
        live.words[layout[word]] = saved_words(task)[word];
    }
    copy(live.floats, saved_floats(task), floats_of(task));
    publish(current);
}

#ifdef __ARM_FP
#define FLOATS(instruction) instruction " r0, {s16-s31}\n"
#else
#define FLOATS(instruction)
#endif

__attribute__((naked)) static void pendsv(void)
{
    __asm__("ldr r0, =live\n stmia r0!, {r4-r11, lr}\n mrs r1, psp\n str r1, [r0], #40\n" FLOATS("vstmia") "bl switch_context\n"
            "ldr r0, =live\n ldmia r0!, {r4-r11, lr}\n ldr r1, [r0], #40\n msr psp, r1\n" FLOATS("vldmia") "bx lr");
}

int main(void)
{
    for (unsigned index = 0; index < TASKS; index++) {
        uint32_t *stack = tasks[index].stack = stacks[index];
        for (size_t word = 0; word < STACK_WORDS; word++) {
            stack[word] = PAINT ? paint : 0;
        }
        stack[0] = guard ? guard : stack[0];
        struct exception_frame *frame = (struct exception_frame *)(stack + STACK_WORDS) - 1;
        frame->lr = 0;
        frame->pc = (uint32_t)tasks[index].entry & ~1u;
        frame->xpsr = XPSR_THUMB;
        live.words[PSP] = (uint32_t)frame;
        live.words[EXC_RETURN] = 0xFFFFFFFD;
        save(index);
    }
    for (;;) {
        ICSR = ICSR_PEND_PENDSV;
    }
}

void reset(void)
{
    copy(data_start, data_image, data_end - data_start);
    for (uint32_t *word = bss_start; word < bss_end; word++) {
        *word = 0;
    }
#ifdef __ARM_FP
    CPACR |= CPACR_ENABLE_FPU;
#endif
    main();
}

__attribute__((section(".vectors"))) const uintptr_t vectors[16] = { (uintptr_t)stack_top, (uintptr_t)reset, [14] = (uintptr_t)pendsv };
