// setjmp and longjmp for the windowed ABI.
//
// Once the register windows are spilled, a function's a0..a3 lie in the 16 bytes under its
// callee's stack pointer, and its a4..a7 from 32 bytes under its caller's. Returning loads them.
#include <stdint.h>

typedef struct { uintptr_t a0; char *sp; uintptr_t a2, a3; } low_t;
typedef struct { uintptr_t a4, a5, a6, a7; } high_t;

// MicroPython's emitter counts on a4 being the fifth word.
typedef struct { low_t low; high_t high; low_t outer; uintptr_t resume; } jump_t;

#define LOW(sp) (*(volatile low_t *)((sp) - 16))
#define HIGH(sp) (*(volatile high_t *)((sp) - 32))
#define COPY(to, from) \
    for (int k = 0; k < 4; k++) ((volatile uintptr_t *)&(to))[k] = ((volatile uintptr_t *)&(from))[k]

// Calls that nest deeper than there are windows push all the others onto the stack.
__attribute__((noipa)) static void spill(int depth) {
    if (depth) spill(depth - 1);
    __asm__ volatile("" ::: "memory"); // or the compiler makes a loop of it
}

int setjmp(jump_t *jump) {
    char *sp;
    spill(12);
    __asm__ volatile("mov %0, a1\nmov %1, a0" : "=r"(sp), "=r"(jump->resume));
    COPY(jump->low, LOW(sp));
    COPY(jump->outer, LOW(jump->low.sp));
    COPY(jump->high, HIGH(jump->outer.sp));
    return 0;
}

void longjmp(jump_t *jump, int value) {
    char *sp;
    spill(12);
    __asm__ volatile("mov %0, a1" : "=r"(sp));
    COPY(HIGH(jump->outer.sp), jump->high);
    COPY(LOW(jump->low.sp), jump->outer);
    COPY(LOW(sp), jump->low);
    __asm__ volatile("mov a0, %0\nmov a2, %1\nretw" : : "r"(jump->resume), "r"(value) : "a2", "memory");
}
