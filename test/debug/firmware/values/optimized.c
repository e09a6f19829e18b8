volatile int sink;

int optimized(int wasted)
{
    int lost = sink * wasted;
    sink = lost;
    __asm__ volatile("" : : : "r0", "r1", "r2", "r3", "r12", "memory");
    sink = 0;
    return sink; /* has lost it */
}
