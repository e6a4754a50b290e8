# The instructions of the windowed ABI, which Debian's assembler lacks, as bytes.
.irp number, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15
    .set .La\number, \number
.endr
.set .Lsp, 1

.macro entry stack, size
    .byte 0x36, .L\stack | (((\size >> 3) & 15) << 4), \size >> 7
.endm

.macro retw
    .byte 0x90, 0, 0
.endm

.macro retw.n
    .byte 0x1d, 0xf0
.endm

.macro callx8 address
    .byte 0xe0, .L\address, 0
.endm

.macro movsp to, from
    .byte .L\to << 4, 0x10 | .L\from, 0
.endm

.macro call8 function
    movi a8, \function
    callx8 a8
.endm
