#include "rtt.h"

#include <stdint.h>

#define CHANNELS 2

struct rtt_ring {
    const char *name;
    volatile char *bytes;
    uint32_t size;
    uint32_t write_offset;
    uint32_t read_offset;
    uint32_t flags;
};

struct rtt_control_block {
    char id[16];
    uint32_t up_count;
    uint32_t down_count;
    struct rtt_ring up[CHANNELS];
    struct rtt_ring down[CHANNELS];
};

volatile struct rtt_control_block _SEGGER_RTT;

static volatile char up_bytes[1024];
static volatile char down_bytes[16];

static void init_ring(volatile struct rtt_ring *ring, volatile char *bytes, uint32_t size)
{
    ring->name = "Terminal";
    ring->bytes = bytes;
    ring->size = size;
    ring->write_offset = 0;
    ring->read_offset = 0;
}

void rtt_init(void)
{
    /* Backwards, so that a debugger that searches memory finds only the block, and only once it is complete. */
    static const char reversed_id[] = "TTR REGGES";
    const size_t length = sizeof(reversed_id) - 1;

    _SEGGER_RTT.up_count = CHANNELS;
    _SEGGER_RTT.down_count = CHANNELS;
    init_ring(&_SEGGER_RTT.up[0], up_bytes, sizeof(up_bytes));
    init_ring(&_SEGGER_RTT.down[0], down_bytes, sizeof(down_bytes));
    for (size_t index = 0; index < length; index++) {
        _SEGGER_RTT.id[length - 1 - index] = reversed_id[index];
    }
}

size_t rtt_write(const char *bytes, size_t count)
{
    volatile struct rtt_ring *ring = &_SEGGER_RTT.up[0];
    uint32_t offset = ring->write_offset;
    size_t kept = 0;
    while (kept < count && (offset + 1) % ring->size != ring->read_offset) {
        ring->bytes[offset] = bytes[kept++];
        offset = (offset + 1) % ring->size;
    }
    ring->write_offset = offset;
    return kept;
}

bool rtt_has_input(void)
{
    return _SEGGER_RTT.down[0].read_offset != _SEGGER_RTT.down[0].write_offset;
}

char rtt_read(void)
{
    volatile struct rtt_ring *ring = &_SEGGER_RTT.down[0];
    char character = ring->bytes[ring->read_offset];
    ring->read_offset = (ring->read_offset + 1) % ring->size;
    return character;
}
