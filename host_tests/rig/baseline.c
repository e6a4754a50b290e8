// The arithmetic of a steady fill (or with MIXING, a mix) in C, as a program with no library.
#include <stdint.h>

int16_t buffer[SAMPLES];
volatile int32_t settings[] = {24274843, 40001, 1000};

void _start(void) {
    int32_t step = settings[0], gain = settings[1], offset = settings[2];
    uint32_t phase = 1 << 28;
    for (int16_t *at = buffer; at < buffer + SAMPLES; at++, phase += step) {
        int32_t z = (int32_t)(phase >> 15 & 32767) - 16384;
        z = 8192 - (z < 0 ? -z : z);
        int32_t coarse = z * z >> 12;
        int32_t series = (((41644 - (coarse * 142 >> 10)) * coarse >> 14) - 76476) * coarse;
        series = ((series >> 6) - z * z + 210821248) >> 9;
        int32_t sample = ((((series * z + 32768) >> 16) * gain + 32768) >> 16) + offset;
#if MIXING
        sample += *at;
        sample = sample < -32768 ? -32768 : sample > 32767 ? 32767 : sample;
#endif
        *at = sample;
    }
#ifdef __riscv
    __asm__ volatile("li a0, 0\n li a7, 93\n ecall" ::: "memory"); // exit(0)
#else
    __asm__ volatile("movi a6, 0\n movi a2, 118\n syscall" ::: "memory");
#endif
}
