#include "fault.h"

#include "board.h"
#include "log.h"
#include "uart.h"

/* Zephyr's K_ERR_CPU_EXCEPTION and K_ERR_ARM_BUS_PRECISE_DATA_BUS. */
#define REASON_CPU_EXCEPTION 0
#define REASON_PRECISE_BUS_ERROR 25

#define report(...) (log_write(LOG_ERROR, "os", __VA_ARGS__), flush_log())

/* What the core pushes when it takes an exception. */
struct exception_frame {
    unsigned r0, r1, r2, r3, r12, lr, pc, xpsr;
};

static void flush_log(void)
{
    while (log_has_messages()) {
        log_print_next();
    }
}

__attribute__((used)) static void report_fault(const struct exception_frame *frame)
{
    bool bus_error = FAULT_STATUS & FAULT_STATUS_PRECISE_BUS_ERROR;
    uart_panic();
    flush_log();
    report("***** %s FAULT *****", bus_error ? "BUS" : "HARD");
    if (bus_error) {
        report("  Precise data bus error");
        report("  BFAR Address: 0x%x", (unsigned)BUS_FAULT_ADDRESS);
    }
    report("r0/a1:  0x%08x  r1/a2:  0x%08x  r2/a3:  0x%08x", frame->r0, frame->r1, frame->r2);
    report("r3/a4:  0x%08x r12/ip:  0x%08x r14/lr:  0x%08x", frame->r3, frame->r12, frame->lr);
    report(" xpsr:  0x%08x", frame->xpsr);
    report("Faulting instruction address (r15/pc): 0x%08x", frame->pc);
    report(">>> ZEPHYR FATAL ERROR %d: %s on CPU 0", bus_error ? REASON_PRECISE_BUS_ERROR : REASON_CPU_EXCEPTION,
           bus_error ? "Unknown error" : "CPU exception");
    report("Halting system");
    for (;;) {
        wait_for_interrupt();
    }
}

/* Naked, so that nothing is pushed on top of the frame. This firmware has only the main stack. */
__attribute__((naked)) void fault_handler(void)
{
    __asm__ volatile("mrs r0, msp\n b report_fault");
}
