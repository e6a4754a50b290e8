"""Every example, unedited, as every chip: it takes only free pins, or stops before it takes any.

No emulator has the ESP boards' pins, so here `machine` only takes notes.
"""

import builtins
import re
from types import SimpleNamespace
from unittest.mock import MagicMock

import pytest
from rig import manual, targets
from rig.pins import EXAMPLES

from fpsin_tools import paths

# Not strapping, flash, PSRAM, console, USB or input-only pins, and none pulled up at reset.
PICO = {*range(23), 26, 27, 28}
FREE = {
    "RP2040": PICO,
    "RP2350": PICO,
    "ESP32": {4, 18, 19, 21, 22, 23, 25, 26, 27, 32, 33},
    "ESP32S2": {*range(1, 18), 21, *range(33, 43)},
    "ESP32S3": {1, 2, *range(4, 19), 21, 38, 47, 48},
    "ESP32C3": {0, 1, 3, 4, 5, 7, 10},
    "ESP32C6": {0, 1, 2, 3, 7},
    "ESP8266": {4, 5},
    "STM32F405RG": set(),
}
FAST = {"RP2040", "RP2350", "ESP32", "ESP32S3", "ESP32C3", "ESP32C6"}
RUNS_ON = {
    "breathe.py": FAST | {"ESP8266"},
    "rainbow.py": FAST | {"ESP8266"},
    "plasma.py": FAST | {"ESP8266"},
    "servo.py": FAST | {"ESP8266"},
    "chord.py": FAST,
    "stepper.py": FAST,
    "gimbal.py": FAST,
    "tone.py": {"RP2040"},
}
# What firmware calls them. None is a chip that the examples do not know, whatever it looks like.
NAMES = {chip: chip for chip in FREE} | {
    "RP2350-RISCV": "RP2350",
    **dict.fromkeys(("ESP32-PICO-D4", "ESP32-D2WD", "ESP32-UNICORE"), "ESP32"),
    **dict.fromkeys(("ESP32-S2", "ESP32-S2FN4R2"), "ESP32S2"),
    **dict.fromkeys(("ESP32-S3", "ESP32-S3-FN8", "ESP32-S3-N8R2"), "ESP32S3"),
    "ESP32-S3-PICO-1-N8R2": "ESP32S3",
    **dict.fromkeys(("ESP32-C3", "ESP32-C3FH4"), "ESP32C3"),
    **dict.fromkeys(("ESP32-C6", "ESP32-C6FH4"), "ESP32C6"),
    **dict.fromkeys(("ESP32-C2", "ESP32-C5", "ESP32-C61", "ESP32-H2", "ESP32-S31"), None),
    **dict.fromkeys(("ESP32-P4", "ESP32-P4NRW32", "ESP32-E22", "ESP32C61HR2"), None),
}


class Running(Exception):
    """The example has reached its main loop."""


def run(source, chip, lacks=()):
    """How the program ended, and the hardware's notes."""
    board = MagicMock()
    board.machine.mem32.__getitem__.return_value = 3999
    board.machine.I2S.return_value.write.side_effect = Running
    board.neopixel.NeoPixel.return_value = MagicMock(n=0, bpp=3, buf=bytearray(), ORDER=(0, 1, 2))
    for name in lacks:
        delattr(board.machine, name)
    platform = "rp2" if "RP" in chip else "esp32" if "ESP32" in chip else chip.lower()
    about = SimpleNamespace(name="micropython", _machine=f"A board with {chip}")
    modules = {
        "sys": SimpleNamespace(implementation=about, platform=platform),
        "time": MagicMock(ticks_ms=lambda: 0, sleep_ms=MagicMock(side_effect=Running)),
        "machine": board.machine,
        "neopixel": board.neopixel,
    } | ({"rp2": board.rp2} if platform == "rp2" else {})

    def load(name, *details):
        return modules[name] if name in modules else __import__(name, *details)

    with pytest.raises((Running, ValueError)) as ending:
        exec(source, {"__builtins__": vars(builtins) | {"__import__": load}})
    return ending.value, board


def pins(board):
    return {call.args[0] for call in board.machine.Pin.call_args_list}


@pytest.mark.parametrize("example", sorted(file.name for file in EXAMPLES.glob("*.py")))
def test_only_free_pins_or_a_message(example):
    for name, chip in NAMES.items():
        ending, board = run((EXAMPLES / example).read_text(), name)
        if chip in RUNS_ON[example]:
            assert isinstance(ending, Running), name
            assert set() < pins(board) <= FREE[chip], name
        else:
            assert str(ending).startswith("Set "), name
            assert board.mock_calls == [], name


@pytest.mark.parametrize("target", ["unix", "unix-1.19"])
def test_micropythons_own_re_finds_the_same_chips(target, tmp_path):
    texts = (file.read_text() for file in EXAMPLES.glob("*.py"))
    (line,) = {found for text in texts for found in re.findall(r"^CHIP = .*", text, re.MULTILINE)}
    names = [name.replace("-", "") for name in NAMES]
    script = f"import re\nfor NAME in {names}:\n    {line}\n    print(CHIP)"
    chips = targets.TARGETS[target].run(script, tmp_path).split()
    assert [chip if chip in FREE else None for chip in chips] == list(NAMES.values())


def test_a_c6_whose_firmware_has_no_i2s_is_told_so_before_any_pin_is_touched():
    ending, board = run((EXAMPLES / "chord.py").read_text(), "ESP32C6", ["I2S"])
    assert "machine.I2S" in str(ending) and board.mock_calls == []


def test_no_page_takes_a_pin_that_a_pico_w_keeps_for_wi_fi():
    pages = (paths.ROOT / "README.md", *paths.ROOT.glob("docs/*.md"))
    text = "".join(page.read_text() for page in pages)
    taken = set(map(int, re.findall(r"(?:Pin\(|LED = )(\d+)", text)))
    assert set() < taken <= PICO and "hard=True)" not in text


@pytest.mark.parametrize("example", ["stepper.py", "gimbal.py"])
@pytest.mark.parametrize("chip", ["RP2040", "RP2350"])
def test_on_a_pico_a_motor_is_wired_as_the_manuals_first(example, chip):
    first = manual.pico_pins()[0]
    _, board = run((EXAMPLES / example).read_text(), chip)
    assert tuple(sorted(pins(board))) == first
    assert f"PINS = {first}" in manual.SNIPPETS["Driving a motor"]


def test_a_snippet_that_takes_a_pin_says_whose_and_links_the_table_for_an_esp():
    pages = (manual.page("README"), manual.TEXT)
    sections = [each for page in pages for each in re.split(r"\n#+ (?=.*\n\n)", page)]
    taking = [each for each in sections if re.search(r"\bPin\(", each)]
    assert len(taking) >= 6
    assert [x for x in taking if "Pico's" not in x or "examples.md#pins-on-an-esp" not in x] == []


def test_a_pin_of_ones_own_is_used_on_any_chip():
    source = (EXAMPLES / "breathe.py").read_text().replace("FREE.get(CHIP)", "0")
    ending, board = run(source, "STM32F405RG")
    assert isinstance(ending, Running) and pins(board) == {0}


def test_the_subject_comes_before_the_choice_of_pins():
    for file in EXAMPLES.glob("*.py"):
        subject, _, pins = file.read_text().partition("\nNAME = ")
        assert "while " in subject and "while " not in pins, file


@pytest.mark.parametrize("example", ["stepper.py", "gimbal.py"])
def test_a_motor_example_says_what_holds_the_driver_off(example):
    header = (EXAMPLES / example).read_text().partition("\nimport")[0]
    assert "reset" in header and "pull-down" in header
