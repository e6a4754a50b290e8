// Runs one script under qemu-xtensa or qemu-arm: firmware.elf HEAP_BYTES NATIVE_BYTES SCRIPT
// Imports come from the working directory.
#include <string.h>

#include "py/builtin.h"
#include "py/compile.h"
#include "py/gc.h"
#include "py/mperrno.h"
#include "py/runtime.h"
#include "py/stackctrl.h"
#include "shared/runtime/gchelper.h"

#if THUMB
enum { OPEN = 5, CLOSE = 6, READ = 3, WRITE = 4, EXIT = 1, O_DIRECTORY_ = 0x4000 };

__attribute__((naked)) static int linux_call(int number, int first, int second, int third) {
    __asm__("push {r7, lr}\nmov r7, r0\nmov r0, r1\nmov r1, r2\nmov r2, r3\nsvc 0\npop {r7, pc}");
}
#else
enum { OPEN = 8, CLOSE = 9, READ = 12, WRITE = 13, EXIT = 118, O_DIRECTORY_ = 0x10000 };

static int linux_call(int number, int first, int second, int third) {
    register int a2 __asm__("a2") = number;
    register int a6 __asm__("a6") = first;
    register int a3 __asm__("a3") = second;
    register int a4 __asm__("a4") = third;
    __asm__ volatile("syscall" : "+r"(a2) : "r"(a6), "r"(a3), "r"(a4) : "memory");
    return a2;
}
#endif

NORETURN void _exit(int status) {
    for (;;) linux_call(EXIT, status, 0, 0);
}

void nlr_jump_fail(void *value) { _exit(2); }

void mp_hal_stdout_tx_strn_cooked(const char *text, size_t size) {
    linux_call(WRITE, 1, (int)text, size);
}

// Like the ESP8266: native code goes to a small area of its own and is never freed.
static char native[1 << 16] __attribute__((aligned(4096)));
static size_t native_used, native_limit;

void *commit_native(void *code, size_t size) {
    size_t words = (size + 3) & ~3;
    if (native_used + words > native_limit) {
        mp_raise_msg_varg(&mp_type_MemoryError, MP_ERROR_TEXT("no room for %u bytes of native code"), words);
    }
    native_used += words;
    char *place = native + native_used - words;
    return CRASHES ? memset(place, 0, size) : memcpy(place, code, size); // 0 is illegal
}

static bool opens(const char *path, int flags) {
    int file = linux_call(OPEN, (int)path, flags, 0);
    return file >= 0 && linux_call(CLOSE, file, 0, 0) == 0;
}

mp_import_stat_t mp_import_stat(const char *path) {
    if (opens(path, O_DIRECTORY_)) return MP_IMPORT_STAT_DIR;
    return opens(path, 0) ? MP_IMPORT_STAT_FILE : MP_IMPORT_STAT_NO_EXIST;
}

static mp_uint_t read_byte(void *file) {
    byte next;
    return linux_call(READ, (int)file, (int)&next, 1) == 1 ? next : MP_READER_EOF;
}

static void close_file(void *file) { linux_call(CLOSE, (int)file, 0, 0); }

#if MICROPY_VERSION_MINOR < 22
typedef const char *path_t;
#define PATH(text) (text)
#define NAME(path) qstr_from_str(path)
#else
typedef qstr path_t;
#define PATH(text) qstr_from_str(text)
#define NAME(path) (path)
#endif

void mp_reader_new_file(mp_reader_t *reader, path_t path) {
    int file = linux_call(OPEN, (int)qstr_str(NAME(path)), 0, 0);
    if (file < 0) mp_raise_OSError(MP_ENOENT);
    *reader = (mp_reader_t){(void *)file, read_byte, close_file};
}

mp_lexer_t *mp_lexer_new_from_file(path_t path) {
    mp_reader_t reader;
    mp_reader_new_file(&reader, path);
    return mp_lexer_new(NAME(path), reader);
}

void gc_collect(void) {
    gc_collect_start();
    gc_helper_collect_regs_and_stack();
    gc_collect_end();
}

static size_t number(const char *digits, size_t most) {
    size_t value = 0;
    while (*digits) value = 10 * value + *digits++ - '0';
    return MIN(value, most);
}

static char heap[1 << 18] __attribute__((aligned(4096)));

void start(char **stack) {
    char **argv = stack + 1;
    native_limit = number(argv[2], sizeof native);
    mp_stack_set_top(stack);
    mp_stack_set_limit(WINDOWED ? 16384 : 8192); // as on the chips
    gc_init(heap, heap + number(argv[1], sizeof heap));
    mp_init();
    nlr_buf_t handler;
    if (nlr_push(&handler) == 0) {
        mp_lexer_t *script = mp_lexer_new_from_file(PATH(argv[3]));
        mp_parse_compile_execute(script, MP_PARSE_FILE_INPUT, mp_globals_get(), mp_locals_get());
        _exit(0);
    }
    mp_obj_print_exception(&mp_plat_print, MP_OBJ_FROM_PTR(handler.ret_val));
    _exit(1);
}

#if THUMB
__asm__(".text\n.thumb_func\n.global _start\n_start: mov r0, sp\nbl start");
#elif WINDOWED
__asm__(".text\n.align 4\n.global _start\n_start: mov a10, a1\ncall8 start");
#else
__asm__(".text\n.align 4\n.global _start\n_start: mov a2, a1\ncall0 start");
#endif
