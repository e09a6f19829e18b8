#include "board.h"
#include "clock.h"
#include "fault.h"
#include "text.h"
#include "uart.h"

/* From the linker script. */
extern uint8_t data_image[], data_start[], data_end[], bss_start[], bss_end[], stack_top[];

int main(void);

void reset_handler(void)
{
    memcpy(data_start, data_image, (size_t)(data_end - data_start));
    memset(bss_start, 0, (size_t)(bss_end - bss_start));
    main();
}

struct vector_table {
    void *initial_stack;
    void (*reset)(void);
    void (*nmi)(void);
    void (*hard_fault)(void);
    void (*disabled[11])(void);
    void (*systick)(void);
    void (*irq[UART0_RX_IRQ + 1])(void);
};

__attribute__((section(".vectors"), used)) static const struct vector_table vector_table = {
    .initial_stack = stack_top,
    .reset = reset_handler,
    .nmi = fault_handler,
    .hard_fault = fault_handler,
    .systick = systick_handler,
    .irq = { [UART0_RX_IRQ] = uart_rx_handler },
};
