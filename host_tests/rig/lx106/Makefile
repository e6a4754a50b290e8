# Run from a copy of this folder under MicroPython's ports/.
EMITTER ?= 1
CROSS_COMPILE = xtensa-lx106-elf-
include ../../py/mkenv.mk
include $(TOP)/py/py.mk

SPECS = --specs=/usr/lib/xtensa-lx106-elf/picolibc.specs
CFLAGS += $(SPECS) -I. -I$(TOP) -I$(BUILD) -std=gnu99 -Os -DNDEBUG -mlongcalls
CFLAGS += -mtext-section-literals -ffunction-sections -fdata-sections
CFLAGS += -DEMITTER=$(EMITTER)
SRC_QSTR += main.c
OBJ = $(PY_CORE_O) $(BUILD)/main.o $(BUILD)/shared/runtime/gchelper_generic.o $(BUILD)/shared/libc/printf.o

all: $(BUILD)/firmware.elf

$(BUILD)/firmware.elf: $(OBJ) link.ld
	$(CC) $(SPECS) -nostartfiles -T link.ld -Wl,--gc-sections -o $@ $(OBJ)

include $(TOP)/py/mkrules.mk
