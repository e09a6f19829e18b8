#include "board.h"
#include "clock.h"
#include "log.h"
#include "shell.h"
#include "uart.h"
#include "ui.h"

int main(void)
{
    ui_redraw();
    uart_init();
    clock_init();
    shell_init("*** Booting Boardside demo firmware ***");
    log_write(LOG_INFO, "app", "display ready");

    for (;;) {
        ui_animate();
        if (!shell_process()) {
            wait_for_interrupt();
        }
    }
}
