/* As in Zephyr, the four handlers share one address, and no call frame information describes what they push. */
    .syntax unified
    .text

    .irp kind, hard, mpu, bus, usage
    .global z_arm_\kind\()_fault
    .thumb_func
z_arm_\kind\()_fault:
    .endr
    mrs r0, msp
    mrs r1, psp
    mov r2, lr
    push {r0, lr}
    /* A struct _callee_saved, and a word that keeps the stack aligned. */
    push {r1, r2}
    push {r4-r11}
    mov r3, sp
    bl z_arm_fault
