#include "crash.h"
#include "kernel.h"

/* These hide a value from the compiler, so that a debugger has to find it in a register or on the stack. */
#define KEEP(variable) __asm__ volatile("" : "+r"(variable))
#define KEEP_FLOAT(variable) __asm__ volatile("" : "+t"(variable))

volatile int crash_kind;
volatile unsigned heartbeats;
volatile unsigned crunched;
volatile int keep_crunching = 1;

static struct k_sem sample_ready;

__attribute__((noinline)) int wait_for_sample(int channel)
{
    volatile int attempts = 7;
    int token = 0x5EED;
    KEEP(token);
    k_sem_take(&sample_ready); /* sensor waits */
    return channel + attempts + token;
}

static void sensor_thread(void)
{
    int calibration = 1234;
#if FPU
    float gain = 2.5f;
#endif
    for (;;) {
        KEEP(calibration);
#if FPU
        KEEP_FLOAT(gain);
#endif
        wait_for_sample(3); /* sensor calls */
    }
}

static void blinker_thread(void)
{
    for (unsigned blinks = 0;; blinks++) {
        KEEP(blinks);
        if (crash_kind != 0) {
            crash(crash_kind); /* blinker crashes */
        }
        k_msleep(25); /* blinker sleeps */
    }
}

static void parked_thread(void)
{
    for (;;) {
        k_thread_suspend(_current); /* parked */
    }
}

/* A leaf that pushes one core register, which leaves the stack unaligned, so that an exception adds the padding word. */
__attribute__((noinline)) static void crunch(void)
{
    register uint32_t signature __asm__("r4") = 0xC0FFEE42;
#if FPU
    register float scale __asm__("s16") = 0.75f;
#endif
    while (keep_crunching) {
        KEEP(signature);
#if FPU
        KEEP_FLOAT(scale);
#endif
        crunched++; /* crunching */
    }
}

static void cruncher_thread(void)
{
    crunch(); /* cruncher calls */
    k_thread_suspend(_current);
}

const struct static_thread application_threads[APPLICATION_THREADS] = {
    { .name = "sensor", .entry = sensor_thread, .priority = -2 },
    { .name = "blinker", .entry = blinker_thread, .priority = 5 },
    { .name = "parked", .entry = parked_thread, .priority = 7 },
    { .name = "cruncher", .entry = cruncher_thread, .priority = 10 },
};

__attribute__((noinline)) void heartbeat(void)
{
    heartbeats++; /* heartbeat */
}

int main(void)
{
    for (;;) {
        k_msleep(10); /* main sleeps */
        heartbeat(); /* main calls */
    }
}
