#include "core.h"
#include "kernel.h"

struct z_kernel _kernel;

/* With interrupts locked. The switch happens once they are unlocked. */
void z_reschedule(void)
{
    struct k_thread *best = NULL;
    for (struct k_thread *thread = _kernel.threads; thread != NULL; thread = thread->next_thread) {
        if (thread->base.thread_state == THREAD_QUEUED && (best == NULL || thread->base.prio < best->base.prio)) {
            best = thread;
        }
    }
    _kernel.ready_q.cache = best;
    if (best != _current) {
        ICSR = ICSR_PEND_PENDSV;
    }
}

__attribute__((noinline)) static void arch_swap(struct k_thread *thread, uint8_t state)
{
    thread->base.thread_state = state;
    z_reschedule();
    unlock_interrupts();
}

void k_msleep(uint32_t milliseconds)
{
    lock_interrupts();
    _current->base.ticks_left = milliseconds;
    arch_swap(_current, THREAD_SLEEPING);
}

/* Nothing gives a semaphore here, so this is for ever. */
void k_sem_take(struct k_sem *semaphore)
{
    lock_interrupts();
    _current->base.pended_on = semaphore;
    arch_swap(_current, THREAD_PENDING);
}

void k_thread_suspend(struct k_thread *thread)
{
    lock_interrupts();
    arch_swap(thread, THREAD_SUSPENDED);
}

void sys_clock_isr(void)
{
    for (struct k_thread *thread = _kernel.threads; thread != NULL; thread = thread->next_thread) {
        if (thread->base.thread_state == THREAD_SLEEPING && --thread->base.ticks_left == 0) { /* in an interrupt */
            thread->base.thread_state = THREAD_QUEUED;
        }
    }
    z_reschedule();
}
