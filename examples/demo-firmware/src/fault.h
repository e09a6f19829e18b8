#pragma once

/* Reports the fault in Zephyr's words and halts, with the faulting context on the stack for a debugger to find. */
void fault_handler(void);
