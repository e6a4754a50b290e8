# Run from a copy of this folder under MicroPython's ports/.
EMITTER ?= 1
WINDOWED ?= 0
MEMORYVIEW ?= 1
OLD_INTS ?= 0
CHIP ?= Xtensa
CRASHES ?= 0
CROSS_COMPILE = xtensa-lx106-elf-
include ../../py/mkenv.mk
include $(TOP)/py/py.mk

SPECS = --specs=/usr/lib/xtensa-lx106-elf/picolibc.specs
CFLAGS += $(SPECS) -I. -I$(TOP) -I$(BUILD) -std=gnu99 -Os -DNDEBUG
CFLAGS += -mtext-section-literals -ffunction-sections -fdata-sections
CFLAGS += -DEMITTER=$(EMITTER) -DWINDOWED=$(WINDOWED) -DMEMORYVIEW=$(MEMORYVIEW)
CFLAGS += -DCHIP=$(CHIP) -DCRASHES=$(CRASHES)
SRC_QSTR += main.c
PARTS = main arithmetic shared/runtime/gchelper_generic shared/libc/printf

ifeq ($(WINDOWED),1)
# Debian's libc and libgcc have the other ABI, so nothing may come from them.
CFLAGS += -mabi=windowed -mno-target-align -ffreestanding -Wa,windowed.s
LDFLAGS += -nostdlib -Wl,--no-relax
PARTS += setjmp shared/libc/string0
else
CFLAGS += -mlongcalls
LDFLAGS += $(SPECS) -nostartfiles
endif
OBJ = $(PY_CORE_O) $(PARTS:%=$(BUILD)/%.o)

ifeq ($(OLD_INTS),1)
OBJ := $(OBJ:%/py/objint_mpz.o=%/old_ints.o)
endif

all: $(BUILD)/firmware.elf

# As before 1.24: arithmetic on a long int gives a long int, however small its value.
old_ints.c: $(TOP)/py/objint_mpz.c
	sed 's/if (MP_SMALL_INT_FITS(res_small))/if (0)/' $< > $@
	! cmp -s $< $@

$(BUILD)/firmware.elf: $(OBJ) link.ld
	$(CC) $(LDFLAGS) -T link.ld -Wl,--gc-sections -o $@ $(OBJ)

include $(TOP)/py/mkrules.mk
