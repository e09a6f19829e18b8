/* The names, and the order of the fields that a debugger reads, are Zephyr's. */
#pragma once

#include <stddef.h>
#include <stdint.h>

#define THREAD_PENDING (1u << 1)
#define THREAD_SLEEPING (1u << 2)
#define THREAD_SUSPENDED (1u << 4)
#define THREAD_QUEUED (1u << 7)

#define K_ESSENTIAL (1u << 0)
#define STACK_SIZE 1024

struct k_sem {
    unsigned count;
};

struct _thread_base {
    struct k_sem *pended_on;
    uint8_t user_options;
    uint8_t thread_state;
    int8_t prio;
    uint32_t ticks_left;
};

/* v1 to v8 are r4 to r11. */
struct _callee_saved {
    uint32_t v1, v2, v3, v4, v5, v6, v7, v8, psp;
};

struct _thread_arch {
    uint32_t basepri;
    uint32_t swap_return_value;
#if FPU
    float preempt_float[16];
    uint8_t mode_bits;
    uint8_t mode_exc_return;
#endif
};

struct k_thread {
    struct _thread_base base;
    struct _callee_saved callee_saved;
    struct { void (*pEntry)(void); } entry;
    struct k_thread *next_thread;
    char name[32];
    struct { uintptr_t start; size_t size; } stack_info;
    struct _thread_arch arch;
};

struct _cpu {
    uint32_t nested;
    char *irq_stack;
    struct k_thread *current;
};

struct z_kernel {
    struct _cpu cpus[1];
    struct { struct k_thread *cache; } ready_q;
    struct k_thread *threads;
};

extern struct z_kernel _kernel;
#define _current (_kernel.cpus[0].current)

struct static_thread {
    const char *name;
    void (*entry)(void);
    int8_t priority;
    uint8_t options;
};

#define APPLICATION_THREADS 4
extern const struct static_thread application_threads[APPLICATION_THREADS];
int main(void);

void k_msleep(uint32_t milliseconds);
void k_sem_take(struct k_sem *semaphore);
void k_thread_suspend(struct k_thread *thread);

void z_cstart(void);
void z_reschedule(void);
void sys_clock_isr(void);
void z_arm_pendsv(void);
