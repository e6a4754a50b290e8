"""_render.write() for a steady wave, in Thumb assembler for Cortex-M0+ and up. Checks nothing."""
# mypy: ignore-errors
# ruff: noqa: F821

from .._marks import thumb
from ..q15 import _C1, _C3, _C5, _C7
from ._buffers import MIXING, PACKED, SIGNED, WIDE
from ._samples import BIAS, GAIN, PHASE, START, STEP, STRIDE

__all__ = ("in_thumb",)

_WHOLE_C1 = _C1 + (1 << 27)
# The assembler has no mnemonic for these with a high register: op | (source << 3) | r0..r7.
_ADD = 0x4400
_CMP = 0x4500


@thumb
def in_thumb(r0, r1, r2, r3):  # length, form, buffer, state
    mov(r4, r8)
    mov(r5, r9)
    mov(r6, r10)
    mov(r7, r11)
    push({r3, r4, r5, r6, r7})

    mov(r7, WIDE)
    and_(r7, r1)  # r7: the shift from samples to bytes
    lsl(r0, r7)
    add(r0, r2, r0)
    mov(r8, r0)  # r8: the end of the buffer
    mov(r0, r3)  # r0: the state
    mov(r3, r1)  # r3: the form
    ldr(r4, [r0, 4 * START])
    lsl(r4, r7)
    add(r1, r2, r4)  # r1: the next sample's place
    ldr(r4, [r0, 4 * STRIDE])
    lsl(r4, r7)
    mov(r9, r4)  # r9: bytes to the one after it
    ldr(r4, [r0, 4 * STEP])
    lsl(r4, r4, 2)
    mov(r10, r4)  # r10: the step, 2**32 to a turn
    ldr(r4, [r0, 4 * GAIN])
    mov(r11, r4)  # r11: the gain

    mov(r5, 128)
    lsl(r5, r5, 8)
    ldr(r4, [r0, 4 * BIAS])
    sub(r4, r4, r5)  # r4: the offset
    mov(r6, SIGNED | PACKED)
    and_(r6, r3)
    beq(unsigned)
    mov(r6, 128)
    lsl(r7, r7, 3)
    lsl(r6, r7)
    label(unsigned)  # r6: a sample's sign bit, if it has one
    push({r4, r6})  # for mixing
    mov(r7, MIXING)
    tst(r7, r3)
    bne(no_offset)  # a sum needs all 17 bits of a sample, so it takes the offset later
    lsl(r4, r4, 16)
    add(r5, r5, r4)
    label(no_offset)
    mov(r12, r5)  # r12: offset + 1/2, times 65536

    ldr(r0, [r0, 4 * PHASE])
    lsl(r0, r0, 2)
    mov(r7, WIDE | MIXING)
    and_(r7, r3)
    orr(r0, r7)  # r0: the phase, 2**32 to a turn, with those two in its spare bits
    mov(r4, _WHOLE_C1 >> 22)
    lsl(r4, r4, 8)
    add(r4, (_WHOLE_C1 >> 14) & 255)
    lsl(r4, r4, 8)
    add(r4, (_WHOLE_C1 >> 6) & 255)
    lsl(r4, r4, 6)
    mov(r14, r4)  # r14: C1
    mov(r6, _C3 >> 9)
    lsl(r6, r6, 8)
    add(r6, (_C3 >> 1) & 255)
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
    mul(r3, r2)  # r3: square
    lsr(r4, r3, 12)  # r4: coarse
    mov(r5, _C7)
    mul(r5, r4)
    lsr(r5, r5, 10)
    sub(r5, r7, r5)  # C5 - C7 * coarse
    mul(r5, r4)
    lsr(r5, r5, 14)
    sub(r5, r5, r6)  # ... * coarse - C3
    mul(r5, r4)
    asr(r5, r5, 6)
    sub(r5, r5, r3)
    data(2, _ADD | (14 << 3) | 5)  # ... * coarse - square + C1
    lsr(r5, r5, 9)
    mul(r5, r2)
    asr(r5, r5, 15)
    add(r5, 1)
    asr(r5, r5, 1)  # fpsin15
    mov(r4, r11)
    mul(r5, r4)
    data(2, _ADD | (12 << 3) | 5)
    asr(r5, r5, 16)  # the sample
    data(2, _ADD | (10 << 3) | 0)  # phase += step
    lsl(r4, r0, 31)  # the carry flag says to mix, and the minus flag says wide
    bcs(mix)
    bpl(store_narrow)
    label(store_wide)
    strh(r5, [r1, 0])
    label(stored)
    data(2, _ADD | (9 << 3) | 1)  # place += stride
    label(more)
    data(2, _CMP | (8 << 3) | 1)
    bcc(next_sample)
    b(done)

    # With its sign bit flipped a sample is unsigned, so a sum fits if it has no higher bit.
    label(mix)
    mov(r3, r13)
    ldr(r2, [r3, 0])  # r2: the offset
    ldr(r3, [r3, 4])  # r3: the sign bit
    bpl(mix_narrow)
    ldrh(r4, [r1, 0])
    eor(r4, r3)
    add(r5, r5, r2)
    add(r5, r5, r4)
    lsr(r4, r5, 16)
    beq(wide_fits)
    asr(r5, r5, 31)
    mvn(r5, r5)  # all zeros from below, all ones from above
    label(wide_fits)
    eor(r5, r3)
    b(store_wide)

    label(mix_narrow)
    ldrb(r4, [r1, 0])
    eor(r4, r3)
    add(r5, r5, r2)
    add(r5, r5, r4)
    lsr(r4, r5, 8)
    beq(narrow_fits)
    asr(r5, r5, 31)
    mvn(r5, r5)
    label(narrow_fits)
    eor(r5, r3)
    label(store_narrow)
    strb(r5, [r1, 0])
    b(stored)

    label(done)
    pop({r4, r6})
    pop({r1, r4, r5, r6, r7})
    lsr(r0, r0, 2)
    str(r0, [r1, 4 * PHASE])
    mov(r8, r4)
    mov(r9, r5)
    mov(r10, r6)
    mov(r11, r7)
