#include "kernel.h"

#if THREAD_INFO

#define ABSENT 0xFFFFFFFF
#if FPU
#define FPU_FIELD(name) offsetof(struct _thread_arch, name)
#else
#define FPU_FIELD(name) ABSENT
#endif

const size_t _kernel_thread_info_offsets[] = {
    1, /* version */
    offsetof(struct _cpu, current),
    offsetof(struct z_kernel, threads),
    offsetof(struct k_thread, entry),
    offsetof(struct k_thread, next_thread),
    offsetof(struct _thread_base, thread_state),
    offsetof(struct _thread_base, user_options),
    offsetof(struct _thread_base, prio),
    offsetof(struct k_thread, callee_saved.psp),
    offsetof(struct k_thread, name),
    offsetof(struct k_thread, arch),
    FPU_FIELD(preempt_float),
    ABSENT, /* cooperative floats */
    FPU_FIELD(mode_exc_return),
    ABSENT, /* for ARC */
};

const size_t _kernel_thread_info_num_offsets = sizeof(_kernel_thread_info_offsets) / sizeof(size_t);
const uint8_t _kernel_thread_info_size_t_size = sizeof(size_t);

#endif
