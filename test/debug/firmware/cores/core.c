/* Built once for each core of QEMU's mps2-an521. Tests find a line by its comment. */
#define SECOND_VECTORS (*(volatile unsigned *)0x50021114)
#define CORES_HELD (*(volatile unsigned *)0x50021118)
#define MAILBOX (*(volatile unsigned *)0x38080000)

volatile unsigned laps;
const int core_number = CORE;

static void lap(int core)
{
    laps++; /* counts the lap */
    MAILBOX += core; /* writes the mailbox */
}

int main(void)
{
#if CORE == 0
    SECOND_VECTORS = 0x10100000; /* starts the other */
    CORES_HELD = 0;
#endif
    for (;;) {
        lap(core_number);
    }
}

__attribute__((section(".vectors"), used)) static void *const vectors[] = { (void *)(0x38010000 + CORE * 0x100000), main };
