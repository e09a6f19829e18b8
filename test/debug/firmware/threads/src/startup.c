#include "core.h"
#include "kernel.h"

/* From the linker script. */
extern uint32_t data_image[], data_start[], data_end[], bss_start[], bss_end[], stack_top[];

void z_arm_hard_fault(void), z_arm_mpu_fault(void), z_arm_bus_fault(void), z_arm_usage_fault(void);

void z_arm_reset(void)
{
    for (ptrdiff_t index = 0; index < data_end - data_start; index++) {
        data_start[index] = data_image[index];
    }
    for (uint32_t *word = bss_start; word < bss_end; word++) {
        *word = 0;
    }
#if FPU
    CPACR |= CPACR_ENABLE_FPU;
#endif
    CCR |= CCR_TRAP_DIVISION_BY_ZERO | CCR_ALIGN_STACK;
    SHCSR |= SHCSR_ENABLE_FAULTS;
    SHPR3 = SHPR3_SYSTICK_ABOVE_PENDSV;
    z_cstart();
}

__attribute__((section(".vectors"))) const uintptr_t _vector_table[16] = {
    [0] = (uintptr_t)stack_top,
    [1] = (uintptr_t)z_arm_reset,
    [3] = (uintptr_t)z_arm_hard_fault,
    [4] = (uintptr_t)z_arm_mpu_fault,
    [5] = (uintptr_t)z_arm_bus_fault,
    [6] = (uintptr_t)z_arm_usage_fault,
    [14] = (uintptr_t)z_arm_pendsv,
    [15] = (uintptr_t)sys_clock_isr,
};
