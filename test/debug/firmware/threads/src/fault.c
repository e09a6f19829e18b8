#include "core.h"
#include "kernel.h"

#define K_ERR_CPU_EXCEPTION 0

__attribute__((noinline)) void arch_system_halt(__attribute__((unused)) unsigned reason)
{
    lock_interrupts();
    for (;;) { /* halted */
    }
}

void z_arm_fault(uint32_t msp, uint32_t psp, uint32_t exc_return, struct _callee_saved *callee_regs)
{
    (void)msp, (void)psp, (void)exc_return, (void)callee_regs;
    arch_system_halt(K_ERR_CPU_EXCEPTION);
}
