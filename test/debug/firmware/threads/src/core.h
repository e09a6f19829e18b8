/* The registers of the core that this firmware uses. */
#pragma once

#include <stdint.h>

#define REGISTER(address) (*(volatile uint32_t *)(address))

#define CPU_HZ 25000000u

#define SYSTICK_CONTROL REGISTER(0xE000E010)
#define SYSTICK_INTERRUPT_ON_CPU_CLOCK 7u
#define SYSTICK_RELOAD REGISTER(0xE000E014)
#define ICSR REGISTER(0xE000ED04)
#define ICSR_PEND_PENDSV (1u << 28)
#define CCR REGISTER(0xE000ED14)
#define CCR_TRAP_DIVISION_BY_ZERO (1u << 4)
#define CCR_ALIGN_STACK (1u << 9)
#define SHPR3 REGISTER(0xE000ED20)
#define SHPR3_SYSTICK_ABOVE_PENDSV 0x20FF0000u
#define SHCSR REGISTER(0xE000ED24)
#define SHCSR_ENABLE_FAULTS (7u << 16)
#define CPACR REGISTER(0xE000ED88)
#define CPACR_ENABLE_FPU (15u << 20)

#define XPSR_THUMB (1u << 24)
#define EXC_RETURN_TO_THREAD_ON_PSP 0xFD

/* What the core pushes when it takes an exception. */
struct exception_frame {
    uint32_t r0, r1, r2, r3, r12, lr, pc, xpsr;
};

#define lock_interrupts() __asm__ volatile("msr basepri, %0\n isb" : : "r"(0x20) : "memory")
#define unlock_interrupts() __asm__ volatile("msr basepri, %0\n isb" : : "r"(0) : "memory")
