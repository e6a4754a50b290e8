"""Debian as the source of cross compilers and of MicroPython itself."""

import os
import platform
import shutil
import subprocess
import time
from collections.abc import Sequence
from pathlib import Path

from fpsin_tools import Failure, say
from fpsin_tools.paths import cache

SUITE = "trixie"  # Debian 13: MicroPython 1.25.0, Pico SDK 2.1.1, TinyUSB 0.18.0
KEYRING = "/usr/share/keyrings/debian-archive-keyring.gpg"
JOBS = f"-j{os.cpu_count() or 1}"


def step(title: str, command: Sequence[str | Path], cwd: Path, **settings: str) -> None:
    """Run one build step into a log, with a dot every few seconds."""
    log = cache() / "firmware.log"
    # An outer `make PORT=...` must not reach MicroPython's makefiles.
    env = {k: v for k, v in os.environ.items() if not k.startswith(("MAKE", "MFLAGS"))}
    env["GIT_CEILING_DIRECTORIES"] = str(cache())  # or our commit becomes the firmware's version
    print(f"  {title} ", end="", flush=True)
    began = time.monotonic()
    with (
        log.open("w") as output,
        subprocess.Popen(
            command,
            cwd=cwd,
            env=env | settings,
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=subprocess.STDOUT,
        ) as process,
    ):
        while process.poll() is None:
            try:
                process.wait(3)
            except subprocess.TimeoutExpired:
                print(".", end="", flush=True)
    say(f" {time.monotonic() - began:.0f} s")
    if process.returncode:
        tail = "\n".join(log.read_text(errors="replace").splitlines()[-15:])
        raise Failure(f"{title} failed. The end of {log}:\n{tail}")


def _installed(package: str) -> bool:
    query = ["dpkg-query", "--show", "--showformat=${db:Status-Status}\n", package]
    return "installed" in subprocess.run(query, capture_output=True, text=True).stdout.split()


def install(packages: Sequence[str]) -> None:
    """Install whichever of these system packages are missing."""
    if not shutil.which("apt-get"):
        raise Failure(
            "Building firmware needs Debian 12 or 13 (a container will do) with these packages: "
            f"{' '.join(packages)}. Elsewhere, download the RPI_PICO image from micropython.org "
            "and pass it as --firmware FILE."
        )
    missing = [package for package in packages if not _installed(package)]
    if not missing:
        return
    by_hand = Failure(f"As root, run: apt-get update && apt-get install {' '.join(missing)}")
    sudo = [] if os.geteuid() == 0 else ["sudo"]
    if sudo and not shutil.which("sudo"):
        raise by_hand
    say(f"Installing system packages: {' '.join(missing)}")
    apt = [*sudo, "env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq"]
    subprocess.run([*apt, "update"])  # one broken third-party list need not stop the install
    command = [*apt, "install", "-y", "--no-install-recommends", *missing]
    if subprocess.run(command, stdout=subprocess.DEVNULL).returncode:
        raise by_hand


def _mirror() -> str:
    """The Debian mirror that this system uses."""
    system = platform.freedesktop_os_release()
    query = ["apt-get", "indextargets", "--no-release-info", "--format", "$(RELEASE) $(REPO_URI)"]
    for line in subprocess.run(query, capture_output=True, text=True).stdout.splitlines():
        release, address = line.split()
        if system["ID"] == "debian" and release in (system.get("VERSION_CODENAME"), "stable"):
            return address
    raise Failure(
        "apt lists no Debian mirror, so firmware cannot be built here. Use Debian 12 or 13, or "
        "download the RPI_PICO image from micropython.org and pass it as --firmware FILE."
    )


def _private_apt(folder: Path) -> list[str | Path]:
    """An apt-get with its own lists and state, which leaves the system's alone."""
    for part in ("state/lists/partial", "cache/archives/partial", "none"):
        (folder / part).mkdir(parents=True)
    (folder / "state/status").touch()
    entry = f"[signed-by={KEYRING}] {_mirror()} {SUITE} main\n"
    (folder / "sources.list").write_text(f"deb {entry}deb-src {entry}")
    (folder / "apt.conf").write_text(
        f'Dir::Etc::SourceList "{folder}/sources.list";\n'
        f'Dir::Etc::SourceParts "{folder}/none";\n'
        f'Dir::State "{folder}/state";\n'
        f'Dir::State::status "{folder}/state/status";\n'
        f'Dir::Cache "{folder}/cache";\n'
        "#clear APT::Update::Post-Invoke;\n"
        "#clear APT::Update::Post-Invoke-Success;\n"
    )
    return ["apt-get", "-c", folder / "apt.conf"]


def micropython_source() -> Path:
    """MicroPython's tree, with the Pico SDK and TinyUSB in place of its submodules."""
    tree = cache() / "micropython"
    if tree.is_dir():
        return tree
    install(["build-essential", "dpkg-dev", "debian-archive-keyring"])
    work = cache() / "download"
    shutil.rmtree(work, ignore_errors=True)
    apt = _private_apt(work)
    step("reading Debian's package lists", [*apt, "update"], work)
    step("fetching MicroPython", [*apt, "source", "micropython"], work)
    step("fetching the Pico SDK", [*apt, "download", "pico-sdk-source", "tinyusb-source"], work)
    (unpacked,) = (path for path in work.glob("micropython-*") if path.is_dir())
    for library in ("pico-sdk", "tinyusb"):
        (archive,) = work.glob(f"{library}-source_*.deb")
        step(f"unpacking {library}", ["dpkg-deb", "-x", archive, "."], work)
        shutil.rmtree(unpacked / "lib" / library)
        (work / "usr/src" / library).rename(unpacked / "lib" / library)
    (unpacked / "lib/micropython-lib/README.md").touch()  # the builds insist on this submodule
    unpacked.rename(tree)  # last, so that an interrupted fetch starts again
    shutil.rmtree(work)
    return tree
