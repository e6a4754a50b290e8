// A QEMU plugin that counts executed instructions at or above an address, into a shared file.
// It declares the little of QEMU's interface that it uses, since Debian ships no header.
#include <fcntl.h>
#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>

void qemu_plugin_register_vcpu_tb_trans_cb(uint64_t id, void (*)(uint64_t, void *));
void qemu_plugin_register_vcpu_tb_exec_cb(void *block, void (*)(unsigned, void *), int, void *);
uint64_t qemu_plugin_tb_vaddr(void *block);
size_t qemu_plugin_tb_n_insns(void *block);

int qemu_plugin_version = VERSION;
static uint64_t *count, lowest;

static void executed(unsigned processor, void *size) { *count += (size_t)size; }

static void translated(uint64_t id, void *block) {
    if ((uint32_t)qemu_plugin_tb_vaddr(block) >= lowest) {
        qemu_plugin_register_vcpu_tb_exec_cb(block, executed, 0, (void *)qemu_plugin_tb_n_insns(block));
    }
}

int qemu_plugin_install(uint64_t id, void *info, int argc, char **argv) {
    count = mmap(0, sizeof *count, PROT_WRITE, MAP_SHARED, open(getenv("COUNT_FILE"), O_RDWR), 0);
    lowest = strtoull(getenv("COUNT_FROM"), 0, 0);
    qemu_plugin_register_vcpu_tb_trans_cb(id, translated);
    return count == MAP_FAILED;
}
