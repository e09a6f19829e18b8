/* The few registers of the Cortex-M3 and of Arm's MPS2 AN385 that this firmware uses. */
#pragma once

#include <stdint.h>

#define CPU_HZ 25000000u

struct systick_registers {
    uint32_t control;
    uint32_t reload;
    uint32_t current;
};

#define SYSTICK ((volatile struct systick_registers *)0xE000E010)
#define SYSTICK_ENABLE (1u << 0)
#define SYSTICK_INTERRUPT (1u << 1)
#define SYSTICK_CPU_CLOCK (1u << 2)

#define NVIC_SET_ENABLE (*(volatile uint32_t *)0xE000E100)
#define NVIC_SET_PENDING (*(volatile uint32_t *)0xE000E200)

#define FAULT_STATUS (*(volatile uint32_t *)0xE000ED28)
#define FAULT_STATUS_PRECISE_BUS_ERROR (1u << 9)
#define BUS_FAULT_ADDRESS (*(volatile uint32_t *)0xE000ED38)

struct uart_registers {
    uint32_t data;
    uint32_t state;
    uint32_t control;
    uint32_t interrupt_clear;
    uint32_t baud_divider;
};

#define UART0 ((volatile struct uart_registers *)0x40004000)
#define UART0_RX_IRQ 0
#define UART_STATE_TX_FULL (1u << 0)
#define UART_STATE_RX_FULL (1u << 1)
#define UART_CONTROL_TX (1u << 0)
#define UART_CONTROL_RX (1u << 1)
#define UART_CONTROL_RX_INTERRUPT (1u << 3)
#define UART_INTERRUPT_RX (1u << 1)

/* Returns what to pass to interrupts_restore(). */
static inline uint32_t interrupts_disable(void)
{
    uint32_t mask;
    __asm__ volatile("mrs %0, primask\n cpsid i" : "=r"(mask) : : "memory");
    return mask;
}

static inline void interrupts_restore(uint32_t mask)
{
    __asm__ volatile("msr primask, %0" : : "r"(mask) : "memory");
}

static inline void wait_for_interrupt(void)
{
    __asm__ volatile("wfi" : : : "memory");
}
