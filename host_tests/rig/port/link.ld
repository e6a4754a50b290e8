/* One segment that may be read, written and run, since native code is made at run time. */
ENTRY(_start)
PHDRS { all PT_LOAD FLAGS(7); }
SECTIONS {
    . = 0x400000;
    .text : { *(.literal .text .literal.* .text.*) } :all
    .rodata : { *(.rodata .rodata.*) } :all
    .data ALIGN(4096) : { *(.data .data.*) } :all
    .bss : { *(.bss .bss.* COMMON) } :all
}
