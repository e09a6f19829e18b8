/* Values of every awkward kind, and code to step through. Tests find a line by its comment. */
#include <stdbool.h>
#include <stdint.h>

#include "rtt.h"

enum mode { MODE_IDLE, MODE_BUSY = 7 };

struct packet {
    unsigned ready : 1;
    int level : 5;
    union {
        uint32_t word;
        struct {
            uint16_t low, high;
        };
    };
    enum mode mode;
    char label[12];
    struct packet *next;
};

struct packet last = { .mode = MODE_IDLE, .label = "last" };
struct packet packet = { .ready = 1, .level = -3, .word = 0x12345678, .mode = MODE_BUSY, .label = "25 °C", .next = &last };
uint64_t huge = 18446744073709551557u;
int grid[2][3] = { { 1, 2, 3 }, { 4, 5, 6 } };
uint8_t samples[100000];
int never_used = 5;
int shadowed = 1;

volatile unsigned laps;
volatile int copy_of_source;
volatile int source = 11;
volatile bool gate_closed;
volatile unsigned rtt_lines_wanted;
volatile unsigned rtt_lines_written;
volatile unsigned rtt_bytes_kept;
volatile bool rtt_blocks = true;

int left_count(void);
int right_count(void);
int optimized(int wasted);
void use_shapes(void);

static int square(int value)
{
    int result = value * value; /* in square */
    return result;
}

static void wait_at_gate(void)
{
    while (gate_closed) { /* at the gate */
    }
}

static void put(char character)
{
    unsigned kept;
    do {
        kept = rtt_write(&character, 1);
    } while (kept == 0 && rtt_blocks);
    rtt_bytes_kept += kept;
}

static void serve_rtt(void)
{
    while (rtt_has_input()) {
        char typed = rtt_read();
        put(typed >= 'a' && typed <= 'z' ? typed - 'a' + 'A' : typed);
    }
    for (; rtt_lines_written < rtt_lines_wanted; rtt_lines_written++) {
        for (unsigned unit = 10000; unit > 0; unit /= 10) {
            put('0' + rtt_lines_written / unit % 10);
        }
        put('\n');
    }
} /* RTT is served */

static void lap(int number)
{
    struct packet *pointer = &packet;
    int shadowed = 2;
    int squared = square(number); /* calls square */
    copy_of_source = source; /* reads source */
    wait_at_gate(); /* calls the gate */
    laps++; /* counts the lap */
    while (gate_closed) { } /* never ends */
    squared += pointer->level + shadowed + (int)huge + grid[0][0]; /* ends the lap */
}

int main(void)
{
    samples[99999] = 42; /* first line */
    left_count();
    right_count();
    optimized(shadowed);
    use_shapes();
    rtt_init();
    for (const char *next = "booted\n"; *next; next++) {
        put(*next);
    }
    for (int number = 0;; number++) {
        lap(number % 1000); /* calls lap */
        serve_rtt();
    }
}

/* From the linker script. */
extern uint8_t data_image[], data_start[], data_end[], bss_start[], bss_end[], stack_top[];

void reset_handler(void)
{
    for (int at = 0; at < data_end - data_start; at++) {
        data_start[at] = data_image[at];
    }
    for (uint8_t *byte = bss_start; byte < bss_end; byte++) {
        *byte = 0;
    }
    main();
}

void on_fault(void)
{
    for (;;) {
    }
}

__attribute__((section(".vectors"), used)) static void *const vectors[] = { stack_top, reset_handler, on_fault, on_fault };
