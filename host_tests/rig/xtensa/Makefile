# Run from a copy of this folder under MicroPython's ports/.
EMITTER ?= 1
WINDOWED ?= 0
CROSS_COMPILE = xtensa-lx106-elf-
include ../../py/mkenv.mk
include $(TOP)/py/py.mk

SPECS = --specs=/usr/lib/xtensa-lx106-elf/picolibc.specs
CFLAGS += $(SPECS) -I. -I$(TOP) -I$(BUILD) -std=gnu99 -Os -DNDEBUG
CFLAGS += -mtext-section-literals -ffunction-sections -fdata-sections
CFLAGS += -DEMITTER=$(EMITTER) -DWINDOWED=$(WINDOWED)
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

all: $(BUILD)/firmware.elf

$(BUILD)/firmware.elf: $(OBJ) link.ld
	$(CC) $(LDFLAGS) -T link.ld -Wl,--gc-sections -o $@ $(OBJ)

include $(TOP)/py/mkrules.mk
