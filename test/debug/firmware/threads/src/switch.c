#include "kernel.h"

#if FPU
#define WITH_FPU(code) code
#define FPU_FIELD(name) offsetof(struct k_thread, arch.name)
#else
#define WITH_FPU(code)
#define FPU_FIELD(name) 0
#endif

/* Bit 4 of EXC_RETURN is clear for a thread that has used the FPU. */
__attribute__((naked)) void z_arm_pendsv(void)
{
    __asm__ volatile(
        "cpsid i\n"
        "ldr r3, =_kernel\n"
        "ldr r0, [r3, %[current]]\n"
        "mrs r12, psp\n"
        "add r1, r0, %[saved]\n"
        "stm r1, {r4-r12}\n"
        WITH_FPU(
            "strb lr, [r0, %[exc_return]]\n"
            "add r1, r0, %[floats]\n"
            "tst lr, #16\n it eq\n vstmeq r1, {s16-s31}\n")
        "ldr r0, [r3, %[next]]\n"
        "str r0, [r3, %[current]]\n"
        WITH_FPU(
            "ldrsb lr, [r0, %[exc_return]]\n"
            "add r1, r0, %[floats]\n"
            "tst lr, #16\n it eq\n vldmeq r1, {s16-s31}\n")
        "add r1, r0, %[saved]\n"
        "ldm r1, {r4-r12}\n"
        "msr psp, r12\n"
        "cpsie i\n"
        "bx lr\n"
        :
        : [current] "i"(offsetof(struct z_kernel, cpus[0].current)), [next] "i"(offsetof(struct z_kernel, ready_q.cache)),
          [saved] "i"(offsetof(struct k_thread, callee_saved)),
          [floats] "i"(FPU_FIELD(preempt_float)), [exc_return] "i"(FPU_FIELD(mode_exc_return)));
}
