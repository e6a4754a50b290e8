"""Write and read the emulated Pico's file system from the host, which takes no time."""

import tempfile
from contextlib import suppress
from functools import cache
from pathlib import Path

from littlefs import LittleFS, UserContext

from fpsin_tools import parts, precompile
from fpsin_tools.deploy import for_a_board
from fpsin_tools.emulated.pico import Pico
from rig import builds

BLOCK, BLOCKS = 4096, 352  # at the end of the RPI_PICO's 2 MB
END = 2 << 20
START = END - BLOCK * BLOCKS


# What the ports give VfsLfs2 as progsize; the nRF's is the ESP's. A file needs no block of its own
# up to four times that, or 512 bytes at most.
RP2, ESP = 256, 32

# An earlier install, and what a deploy of the fixture `small_package` makes of it.
OLD = {"/lib/fpsin/__init__.py": b"OLD = 1", "/lib/fpsin/_generated/sine.mpy": b"M"}
NEW = {
    "/lib/fpsin/__init__.py": b"NEW = 1\n",
    "/lib/fpsin/_long.py": b"# \x03\x04\xc3\xa9 ~\n" * 70,
}
USERS = {  # with names like the package's
    "/lib/fpsin/_secrets.py": b"KEY = 1",
    "/lib/fpsin/_backup/a.json": b"[1, 2]" * 200,
    "/lib/fpsin/pixels/wave.py": b"an effect",
    "/lib/fpsin/drive/motor/cal.json": b"{}",
}


def _mount(context, progsize=RP2):
    sizes = {"read_size": 32, "prog_size": progsize, "cache_size": 4 * progsize}
    return LittleFS(context, block_size=BLOCK, block_count=BLOCKS, block_cycles=100, **sizes)


def _write(system, files):
    for name, content in files.items():
        system.makedirs(name.rpartition("/")[0], exist_ok=True)
        with system.open(name, "wb") as file:
            file.write(content if isinstance(content, bytes) else content.encode())


def kilobytes(files, progsize):
    """What a volume with these files has in use. An empty one with `lib` has 16."""
    system = _mount(UserContext(BLOCK * BLOCKS), progsize)
    _write(system, files)
    return system.used_block_count * BLOCK // 1024


@cache
def _firmware():
    return bytes(Pico(builds.pico()).mcu.flash[:START])


def image(path, files, free_blocks=None):
    """Write the firmware and these files to a flash image, and pad it if asked."""
    context = UserContext(BLOCK * BLOCKS)
    system = _mount(context)
    _write(system, files)
    if free_blocks is not None:
        with system.open("/padding", "wb") as file:
            file.write(bytes((BLOCK - 8) * (BLOCKS - system.used_block_count - free_blocks)))
    path.write_bytes(_firmware() + bytes(context.buffer))
    return path


def files(emulator):
    """Every file on a running emulator, and every empty folder with None."""
    with tempfile.TemporaryDirectory() as folder:
        emulator.save_flash(Path(folder, "flash.bin"))
        return files_in(Path(folder, "flash.bin").read_bytes())


def files_in(flash):
    system = _mount(UserContext(buffer=bytearray(flash[START:END])))
    with suppress(FileExistsError):  # it lists all only once it has finished a rename that was cut
        system.mkdir("/")
    found = {}
    for folder, folders, names in system.walk("/"):
        if not folders and not names:
            found[folder] = None
        for name in names:
            with system.open(path := f"{folder.rstrip('/')}/{name}", "rb") as file:
                found[path] = file.read()
    return found


def _in_lib(contents):
    return {f"/lib/fpsin/{name}": content for name, content in contents.items()}


def _read(only):
    return {parts.name_of(file): file.read_bytes() for file in parts.files(only)}


def by_mip(only=None):
    """The package as mip installs it, or a copy by hand."""
    return _in_lib(_read(only))


def sources(only=None):
    """The package as `fpsin deploy` installs it."""
    return _in_lib(for_a_board(_read(only)))


@cache
def precompiled(only=None):
    """The package as `fpsin deploy --mpy` installs it, which imports ten times faster."""
    return _in_lib(
        for_a_board(precompile.contents(builds.mpy_cross(), parts.files(only), "armv6m"))
    )
