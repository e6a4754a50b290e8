"""The oscillator's inner loop in Thumb assembler for Cortex-M0+ and up. It checks nothing."""
# mypy: ignore-errors
# ruff: noqa: F821

import micropython
from micropython import const

_C1 = const(210821248)
_C3 = const(76476)
_C5 = const(41644)
_C7 = const(142)
_PHASE = const(0)  # the items of the state: see wave.py
_STEP = const(1)
_GAIN = const(2)
_BIAS = const(3)
_START = const(4)
_STRIDE = const(5)
# The assembler has no mnemonic for these with a high register: op | source << 3 | r0..r7.
_ADD = const(0x4400)
_CMP = const(0x4500)


@micropython.asm_thumb
def fill(r0, r1, r2, r3) -> int:  # state, buffer, length, wide
    mov(r4, r8)
    mov(r5, r9)
    mov(r6, r10)
    mov(r7, r11)
    push({r0, r4, r5, r6, r7})

    lsl(r2, r3)
    add(r2, r1, r2)
    mov(r8, r2)  # r8: the end of the buffer
    ldr(r4, [r0, 4 * _START])
    lsl(r4, r3)
    add(r1, r1, r4)  # r1: the next item
    ldr(r4, [r0, 4 * _STRIDE])
    lsl(r4, r3)
    mov(r9, r4)  # r9: bytes to the item after it
    ldr(r4, [r0, 4 * _STEP])
    lsl(r4, r4, 2)
    mov(r10, r4)  # r10: the step, 2**32 to a turn
    ldr(r4, [r0, 4 * _GAIN])
    mov(r11, r4)  # r11: the gain
    ldr(r4, [r0, 4 * _BIAS])
    mov(r5, 128)
    lsl(r5, r5, 8)
    sub(r4, r4, r5)
    lsl(r4, r4, 16)
    add(r4, r4, r5)
    mov(r12, r4)  # r12: offset + 1/2, times 65536
    ldr(r0, [r0, 4 * _PHASE])
    lsl(r0, r0, 2)
    orr(r0, r3)  # r0: the phase, 2**32 to a turn, with `wide` in a spare bit
    mov(r4, _C1 >> 22)
    lsl(r4, r4, 8)
    add(r4, _C1 >> 14 & 255)
    lsl(r4, r4, 8)
    add(r4, _C1 >> 6 & 255)
    lsl(r4, r4, 6)
    mov(r14, r4)  # r14: C1
    mov(r6, _C3 >> 9)
    lsl(r6, r6, 8)
    add(r6, _C3 >> 1 & 255)
    lsl(r6, r6, 1)  # r6: C3
    mov(r7, _C5 >> 8)
    lsl(r7, r7, 8)
    add(r7, _C5 & 255)  # r7: C5
    b(more)

    label(next_sample)
    add(r2, r0, r0)  # overflows in the second and third quarter turn
    asr(r2, r2, 18)
    bvc(folded)
    neg(r2, r2)
    label(folded)  # r2: z
    mov(r3, r2)
    mul(r3, r2)  # r3: z * z
    lsr(r4, r3, 12)  # r4: w
    mov(r5, _C7)
    mul(r5, r4)
    lsr(r5, r5, 10)
    sub(r5, r7, r5)  # C5 - C7 w
    mul(r5, r4)
    lsr(r5, r5, 14)
    sub(r5, r5, r6)  # ... w - C3
    mul(r5, r4)
    asr(r5, r5, 6)
    sub(r5, r5, r3)
    data(2, _ADD | 14 << 3 | 5)  # ... w - z * z + C1
    lsr(r5, r5, 9)
    mul(r5, r2)
    asr(r5, r5, 15)
    add(r5, 1)
    asr(r5, r5, 1)  # fpsin15
    mov(r4, r11)
    mul(r5, r4)
    data(2, _ADD | 12 << 3 | 5)
    lsr(r5, r5, 16)  # the sample's low 16 bits
    data(2, _ADD | 10 << 3 | 0)  # phase += step
    lsr(r4, r0, 1)
    bcc(narrow)
    strh(r5, [r1, 0])
    label(stored)
    data(2, _ADD | 9 << 3 | 1)  # item += stride
    label(more)
    data(2, _CMP | 8 << 3 | 1)
    bcc(next_sample)
    b(done)
    label(narrow)
    strb(r5, [r1, 0])
    b(stored)

    label(done)
    pop({r1, r4, r5, r6, r7})
    lsr(r0, r0, 2)
    str(r0, [r1, 4 * _PHASE])
    mov(r8, r4)
    mov(r9, r5)
    mov(r10, r6)
    mov(r11, r7)
