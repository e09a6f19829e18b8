/* QEMU moves bytes as fast as it can, whatever the divider says. So each tick grants both directions their bits. */
#include "uart.h"

#include "board.h"
#include "clock.h"
#include "log.h"

#define BAUD_RATE 115200u
#define BITS_PER_BYTE 10u
#define BITS_PER_TICK (BAUD_RATE / TICKS_PER_SECOND)
#define RX_RING_SIZE 64u

struct rx_ring {
    char bytes[RX_RING_SIZE];
    uint32_t written;
    uint32_t read;
};

static volatile struct rx_ring rx_ring;
static volatile uint32_t rx_bits;
static volatile uint32_t tx_bits;
static bool panicking;

void uart_init(void)
{
    UART0->baud_divider = CPU_HZ / BAUD_RATE;
    UART0->control = UART_CONTROL_TX | UART_CONTROL_RX | UART_CONTROL_RX_INTERRUPT;
    NVIC_SET_ENABLE = 1u << UART0_RX_IRQ;
}

/* An idle line saves up little, so that a burst after it is still paced. */
static uint32_t granted(uint32_t bits)
{
    return bits > 2 * BITS_PER_TICK ? bits : bits + BITS_PER_TICK;
}

void uart_tick(void)
{
    tx_bits = granted(tx_bits);
    rx_bits = granted(rx_bits);
    if (UART0->state & UART_STATE_RX_FULL) {
        NVIC_SET_PENDING = 1u << UART0_RX_IRQ;
    }
}

/* A byte that comes too early stays in the data register, and QEMU holds back the rest. */
void uart_rx_handler(void)
{
    UART0->interrupt_clear = UART_INTERRUPT_RX;
    while ((UART0->state & UART_STATE_RX_FULL) && rx_bits >= BITS_PER_BYTE) {
        char character = (char)UART0->data;
        rx_bits -= BITS_PER_BYTE;
        if (rx_ring.written - rx_ring.read < RX_RING_SIZE) {
            rx_ring.bytes[rx_ring.written % RX_RING_SIZE] = character;
            rx_ring.written++;
        }
        /* Zephyr also warns about the byte that fills the ring, though it keeps that one. */
        if (rx_ring.written - rx_ring.read == RX_RING_SIZE) {
            log_write(LOG_WARNING, "shell_uart", "RX ring buffer full.");
        }
    }
}

bool uart_has_input(void)
{
    return rx_ring.read != rx_ring.written;
}

char uart_read(void)
{
    char character = rx_ring.bytes[rx_ring.read % RX_RING_SIZE];
    rx_ring.read++;
    return character;
}

void uart_panic(void)
{
    panicking = true;
}

void uart_write(char character)
{
    if (panicking) {
        while (UART0->state & UART_STATE_TX_FULL) {
        }
        UART0->data = (uint8_t)character;
        return;
    }
    while (tx_bits < BITS_PER_BYTE || (UART0->state & UART_STATE_TX_FULL)) {
        wait_for_interrupt();
    }
    uint32_t mask = interrupts_disable();
    tx_bits -= BITS_PER_BYTE;
    interrupts_restore(mask);
    UART0->data = (uint8_t)character;
}
