// What the compiler calls for lack of an instruction. The chips have these in ROM, so libgcc
// leaves them out.
unsigned __udivsi3(unsigned top, unsigned bottom) {
    unsigned quotient = 0;
    for (int bit = 31; bit >= 0; bit--) {
        if (top >> bit >= bottom) {
            top -= bottom << bit;
            quotient |= 1u << bit;
        }
    }
    return quotient;
}

unsigned __umodsi3(unsigned top, unsigned bottom) { return top - bottom * __udivsi3(top, bottom); }

int __divsi3(int top, int bottom) {
    unsigned size = __udivsi3(top < 0 ? 0u - top : top, bottom < 0 ? 0u - bottom : bottom);
    return (top ^ bottom) < 0 ? 0u - size : size;
}

int __modsi3(int top, int bottom) { return top - bottom * __divsi3(top, bottom); }

unsigned long long __umulsidi3(unsigned left, unsigned right) {
    unsigned long long product = 0;
    for (unsigned long long addend = left; right; right >>= 1, addend <<= 1) {
        if (right & 1) product += addend;
    }
    return product;
}
