#include "core.h"
#include "kernel.h"

#define THREADS (APPLICATION_THREADS + 2)

static struct k_thread threads[THREADS];
static uint64_t stacks[THREADS][STACK_SIZE / sizeof(uint64_t)];

__attribute__((noreturn)) static void z_thread_entry(void (*entry)(void))
{
    entry();
    __builtin_unreachable();
}

/* Puts the thread at the head of the list, with a frame that PendSV can return through. */
static struct k_thread *create_thread(const struct static_thread *definition)
{
    static unsigned created;
    struct k_thread *thread = &threads[created];
    thread->stack_info.start = (uintptr_t)stacks[created++];
    thread->stack_info.size = STACK_SIZE;
    /* As with CONFIG_INIT_STACKS. */
    for (size_t index = 0; index < STACK_SIZE; index++) {
        ((uint8_t *)thread->stack_info.start)[index] = 0xAA;
    }

    struct exception_frame *frame = (struct exception_frame *)(thread->stack_info.start + STACK_SIZE) - 1;
    frame->r0 = (uint32_t)definition->entry;
    frame->pc = (uint32_t)z_thread_entry & ~1u;
    frame->xpsr = XPSR_THUMB;
    thread->callee_saved.psp = (uint32_t)frame;
#if FPU
    thread->arch.mode_exc_return = EXC_RETURN_TO_THREAD_ON_PSP;
#endif
    for (size_t index = 0; definition->name[index] != '\0'; index++) {
        thread->name[index] = definition->name[index];
    }
    thread->entry.pEntry = definition->entry;
    thread->base.prio = definition->priority;
    thread->base.user_options = definition->options;
    thread->base.thread_state = THREAD_QUEUED;
    thread->next_thread = _kernel.threads;
    _kernel.threads = thread;
    return thread;
}

static void bg_thread_main(void)
{
    lock_interrupts();
    for (size_t index = 0; index < APPLICATION_THREADS; index++) {
        create_thread(&application_threads[index]);
    }
    SYSTICK_RELOAD = CPU_HZ / 1000 - 1;
    SYSTICK_CONTROL = SYSTICK_INTERRUPT_ON_CPU_CLOCK;
    z_reschedule();
    unlock_interrupts();
    main();
}

static void idle(void)
{
    for (;;) {
        __asm__ volatile("wfi");
    }
}

void z_cstart(void)
{
    static const struct static_thread main_thread = { "main", bg_thread_main, 0, K_ESSENTIAL };
    static const struct static_thread idle_thread = { "idle", idle, 15, K_ESSENTIAL };

    _current = create_thread(&main_thread);
    create_thread(&idle_thread);
    /* Moves to the process stack. A return address of 0 ends a backtrace. */
    __asm__ volatile("msr psp, %0\n msr control, %1\n isb\n mov r0, %2\n mov lr, #0\n bx %3"
                     :
                     : "r"(_current->stack_info.start + STACK_SIZE), "r"(2), "r"(bg_thread_main), "r"(z_thread_entry)
                     : "r0", "lr", "memory");
}
