"""A board that is the Unix port, with real littlefs or FAT on a block device in RAM.

It takes milliseconds over a deploy, so a test can try every fill of the flash and every power cut.
"""

import ast
import subprocess
from contextlib import contextmanager

import pytest

from fpsin_tools import Failure, parts
from fpsin_tools.board import BoardError
from fpsin_tools.deploy import deploy
from rig import builds

# How the ports make them: the file system, the bytes in a block, and more arguments.
KINDS = {
    "littlefs-pico": ("VfsLfs2", 4096, {"progsize": 256}),
    "littlefs-esp": ("VfsLfs2", 4096, {}),
    "fat": ("VfsFat", 512, {}),
}
FIRST_LITTLEFS = {"littlefs-1": ("VfsLfs1", 4096, {})}  # too rare for every test
EACH_KIND = pytest.mark.parametrize("kind", KINDS)
SMALL = pytest.mark.usefixtures("small_package")
# It runs each line that it is sent as a script, and answers with a line.
SERVER = """
import os, sys, vfs
class Disk:
    def __init__(self, image):
        self.data, self.writes = bytearray(image), []
    def readblocks(self, block, to, at=0):
        to[:] = memoryview(self.data)[BLOCK * block + at : BLOCK * block + at + len(to)]
    def writeblocks(self, block, new, at=0):
        for start in range(0, len(new), BLOCK):  # the power may fail between two blocks
            self.write(BLOCK * block + at + start, bytes(new[start : start + BLOCK]))
    def write(self, at, new):
        self.data[at : at + len(new)] = new
        self.writes.append((at, new))
    def ioctl(self, what, block):
        if what == 6: self.write(BLOCK * block, b"\\xff" * BLOCK)
        return {4: len(self.data) // BLOCK, 5: BLOCK}.get(what, 0)
def power_up(image, writes=()):
    global disk, started_with
    disk = Disk(image)
    for each in writes: disk.write(*each)
    started_with, disk.writes = bytes(disk.data), []
    mount()
def format(size):
    blank = Disk(bytes(size))
    System.mkfs(blank, **OPTIONS)
    power_up(blank.data)
def patch(old, new):
    power_up(bytes(disk.data).replace(old, new))
def mount():
    vfs.umount("/")
    vfs.mount(System(disk, **OPTIONS), "/")
    os.chdir("/")
def put(path, content):
    for at in range(1, len(path)):
        if path[at] == "/":
            try: os.mkdir(path[:at])
            except OSError: pass
    if content is not None:
        with open(path, "wb") as file: file.write(content)
def files(folder=""):
    found = {}
    for name, kind, *_ in os.ilistdir(folder or "/"):
        path = folder + "/" + name
        if kind & 0x4000:
            found.update(files(path) or {path + "/": None})
        else:
            with open(path, "rb") as file: found[path] = file.read()
    return found
saved, names, said = [], {}, []
def say(*values, end="\\n"): said.append(" ".join(map(str, values)) + end)
sys.path[:] = "", "/lib"
while True:
    ours, script = eval(sys.stdin.readline() or "sys.exit()")
    said.clear()
    try:
        names["print"] = say
        print(repr((eval(script) if ours else exec(script, names) or "".join(said), None)))
    except Exception as error:
        print(repr((None, type(error).__name__ + ": " + str(error))))
"""


class Volume:
    """In place of a Board."""

    tool = "a pipe"

    def __init__(self, process, size):
        self._process, self._size = process, size
        self.format()

    def _send(self, script, ours=True):
        print(ascii((ours, script)), file=self._process.stdin, flush=True)
        result, error = ast.literal_eval(self._process.stdout.readline())
        if error:
            raise BoardError(error)
        return result

    def reset(self):
        self._send("names.clear(), mount()")

    def execute(self, script):
        return self._send(script, ours=False)

    def format(self):
        self._send(f"format({self._size})")

    def patch(self, old, new):
        """Change the disk's own bytes, as only a computer can."""
        self._send(f"patch({old!r}, {new!r})")

    def before(self, step, action):
        """Do this once, when a deploy next comes to that step."""

        def execute(script):
            if f"% ({step}(" in script:
                del self.execute
                action()
            return Volume.execute(self, script)

        self.execute = execute

    def put(self, files):
        """An empty folder ends with a /, and has None."""
        for path, content in files.items():
            self._send(f"put({path!r}, {content!r})")

    def files(self):
        return self._send("files()")

    def save(self):
        """Returns a name for the disk as it was at power-up, and the number of writes since."""
        return self._send(
            "saved.append((started_with, disk.writes[:])) or (len(saved) - 1, len(disk.writes))"
        )

    def power_up(self, name, writes):
        """With that disk, as it was after so many of those writes."""
        self._send(f"power_up(saved[{name}][0], saved[{name}][1][:{writes}])")


@contextmanager
def volume(kind, blocks, release=builds.UNIX[0]):
    system, block, options = (KINDS | FIRST_LITTLEFS)[kind]
    start = f"import vfs\nSystem, BLOCK, OPTIONS = vfs.{system}, {block}, {options}\n"
    command = [builds.unix(release), "-X", "heapsize=256M", "-c", start + SERVER]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen(command, encoding="utf-8", **pipes) as process:
        yield Volume(process, blocks * block)


def attempt(board, only=None):
    """The message, if a deploy fails."""
    try:
        deploy(board, parts.files(only))
    except Failure as failure:
        return str(failure)


def modules(count, size=9):
    return {f"/lib/module{k}.py": b"#" * size for k in range(count)}
