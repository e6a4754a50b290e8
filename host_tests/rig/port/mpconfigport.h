// MicroPython's core, from 1.19 on, with the native emitter of the processor that it is built for.
// Only Arm has floats: the ESP8266 keeps their arithmetic in ROM, and small firmware has none.
// With EMITTER=0 this is like the 512 KB build, which has no native code and terse errors.
// With MEMORYVIEW=0 it lacks what the smallest STM32 boards do.
// With CRASHES=1 it compiles native code but dies on running it, as is reported of the ESP32-C2.
#include <alloca.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __thumb__
#define THUMB __ARM_ARCH_ISA_THUMB // 1 on a Cortex-M0, and 2 from the M3 up
#else
#define THUMB 0
#endif
#ifdef __XTENSA_WINDOWED_ABI__
#define WINDOWED 1
#else
#define WINDOWED 0
#endif

#define MICROPY_CONFIG_ROM_LEVEL MICROPY_CONFIG_ROM_LEVEL_CORE_FEATURES
#define MICROPY_EMIT_THUMB (EMITTER && THUMB)
#define MICROPY_EMIT_INLINE_THUMB MICROPY_EMIT_THUMB
#define MICROPY_EMIT_THUMB_ARMV7M (THUMB == 2)
#define MICROPY_EMIT_INLINE_THUMB_FLOAT 0
#define MICROPY_EMIT_XTENSA (EMITTER && !THUMB && !WINDOWED)
#define MICROPY_EMIT_INLINE_XTENSA MICROPY_EMIT_XTENSA
#define MICROPY_EMIT_XTENSAWIN (EMITTER && WINDOWED)
#define MICROPY_NLR_SETJMP WINDOWED
#define MICROPY_FLOAT_IMPL (THUMB ? MICROPY_FLOAT_IMPL_FLOAT : MICROPY_FLOAT_IMPL_NONE)
#define MICROPY_LONGINT_IMPL MICROPY_LONGINT_IMPL_MPZ
#define MICROPY_ERROR_REPORTING (EMITTER ? MICROPY_ERROR_REPORTING_NORMAL : MICROPY_ERROR_REPORTING_TERSE)
#define MICROPY_ALLOC_PARSE_CHUNK_INIT 64
#define MICROPY_ALLOC_PATH_MAX 128
#define MICROPY_ENABLE_GC 1
#define MICROPY_GCREGS_SETJMP 1
#define MICROPY_ENABLE_SOURCE_LINE 1
#define MICROPY_PERSISTENT_CODE_LOAD 1
#define MICROPY_HAS_FILE_READER 1
#define MICROPY_STACK_CHECK 1
#define MICROPY_USE_INTERNAL_ERRNO 1
#define MICROPY_PY_BUILTINS_MEMORYVIEW MEMORYVIEW
#define MICROPY_PY_ARRAY_SLICE_ASSIGN MEMORYVIEW
#define MICROPY_MODULE_WEAK_LINKS 1 // before 1.21, `array` is `uarray` without it
#define MICROPY_PY_IO 0
#define MICROPY_PY___FILE__ 0
#define MICROPY_PY_SYS_PLATFORM "qemu"
#define MICROPY_HW_BOARD_NAME "QEMU"
#define MICROPY_HW_MCU_NAME MP_STRINGIFY(CHIP)
#define MICROPY_BANNER_MACHINE MICROPY_HW_BOARD_NAME " with " MICROPY_HW_MCU_NAME
#define MICROPY_MPHALPORT_H <stddef.h>
#define MP_STATE_PORT MP_STATE_VM

typedef int32_t mp_int_t;
typedef uint32_t mp_uint_t;
typedef long mp_off_t;
#define MP_SSIZE_MAX INT32_MAX
#define mp_hal_pin_obj_t int // or the old releases look for extmod/, which their archives lack

#if THUMB
#define MICROPY_MAKE_POINTER_CALLABLE(pointer) ((void *)((mp_uint_t)(pointer) | 1))
#endif

void *commit_native(void *code, size_t size);
#define MP_PLAT_COMMIT_EXEC(code, size, relocations) commit_native(code, size)
