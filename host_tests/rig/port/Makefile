# MicroPython's core as a program for QEMU's user mode. Run from a copy of this folder under ports/.
CPU ?= lx106
EMITTER ?= 1
MEMORYVIEW ?= 1
CHIP ?= $(CPU)
CRASHES ?= 0
THUMB = $(filter cortex-%,$(CPU))
CROSS_COMPILE = $(if $(THUMB),arm-none-eabi-,xtensa-lx106-elf-)
include ../../py/mkenv.mk
include $(TOP)/py/py.mk

CFLAGS += -I. -I$(TOP) -I$(BUILD) -std=gnu99 -Os -DNDEBUG -ffunction-sections -fdata-sections
CFLAGS += -DEMITTER=$(EMITTER) -DMEMORYVIEW=$(MEMORYVIEW) -DCHIP=$(CHIP) -DCRASHES=$(CRASHES)
SRC_QSTR += main.c
PARTS = main shared/runtime/gchelper_generic shared/libc/printf
PICOLIBC = --specs=/usr/lib/xtensa-lx106-elf/picolibc.specs

ifneq ($(THUMB),)
CFLAGS += -mthumb -mcpu=$(CPU) -fsingle-precision-constant
LDFLAGS += -mthumb -mcpu=$(CPU) -nostartfiles --specs=nano.specs
LIBS = -lm
else ifeq ($(CPU),esp32)
# Debian's libc and libgcc have the other ABI, so nothing may come from them.
CFLAGS += $(PICOLIBC) -mtext-section-literals
CFLAGS += -mabi=windowed -mno-target-align -ffreestanding -Wa,windowed.s
LDFLAGS += -nostdlib -Wl,--no-relax
PARTS += arithmetic setjmp shared/libc/string0
else
CFLAGS += $(PICOLIBC) -mtext-section-literals -mlongcalls
LDFLAGS += $(PICOLIBC) -nostartfiles
PARTS += arithmetic
endif
OBJ = $(PY_CORE_O) $(PARTS:%=$(BUILD)/%.o)

all: $(BUILD)/firmware.elf

$(BUILD)/firmware.elf: $(OBJ) link.ld
	$(CC) $(LDFLAGS) -T link.ld -Wl,--gc-sections -o $@ $(OBJ) $(LIBS)

include $(TOP)/py/mkrules.mk
