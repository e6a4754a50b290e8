"""Run an example as main.py on the emulated Pico, and record its pins."""

import time

import numpy as np
from rp2040py.gpio_pin import GPIOPinState

from fpsin_tools import paths
from fpsin_tools.emulated.pico import Pico
from rig import flash

EXAMPLES = paths.ROOT / "micropython/examples"


class Probe:
    """The edges on one pin."""

    def __init__(self, pico, number):
        self.rises, self.falls = [], []
        self._pico = pico
        pico.mcu.gpio[number].add_listener(self._on_change)

    def _on_change(self, state, _):
        if (state == GPIOPinState.HIGH) != self.high:
            (self.falls if self.high else self.rises).append(self._pico.seconds)

    @property
    def high(self):
        return len(self.rises) > len(self.falls)

    def duties(self, frequency):
        """The start of each pulse, and its share of a PWM period."""
        rises = np.array(self.rises[: len(self.falls)])
        return rises, (np.array(self.falls) - rises) * frequency


class Run:
    """A Pico that has the package and, unchanged, this example."""

    def __init__(self, example, folder, pins=(), files=None):
        main = {"/main.py": (EXAMPLES / example).read_bytes()}
        self.pico = Pico(
            flash.image(folder / "flash.bin", flash.precompiled() | main | (files or {}))
        )
        self.probes = [Probe(self.pico, number) for number in pins]

    @property
    def console(self):
        return self.pico.printed.decode()

    def until(self, condition):
        deadline = time.monotonic() + 200
        while not condition():
            assert time.monotonic() < deadline and ">>> " not in self.console, self.console
            self.pico.step()

    def wait(self, seconds):
        """Let emulated time pass, in which the example must not end."""
        end = self.pico.seconds + seconds
        self.until(lambda: self.pico.seconds >= end)

    def start(self):
        """Run until the first pulse."""
        self.until(lambda: any(probe.falls for probe in self.probes))
        return self

    def press_ctrl_c(self):
        self.pico.typed += b"\x03"

    def ends_with_pins_low(self):
        """Run to the prompt and some way on. Whether the pins were low and still all that way."""
        self.until(lambda: ">>> " in self.console)
        edges = [len(probe.rises) for probe in self.probes]
        end = self.pico.seconds + 0.03
        while self.pico.seconds < end:
            self.pico.step()
        return edges == [len(p.rises) for p in self.probes] == [len(p.falls) for p in self.probes]


def coil_voltages(probes):
    """A stepper's A + jB as a share of the supply, each millisecond from its first pulse."""
    began = min(probe.rises[0] for probe in probes if probe.rises)
    times = np.arange(0.001, max(probe.falls[-1] for probe in probes) - began - 0.001, 0.001)
    coils = []
    for plus, minus in (probes[:2], probes[2:]):
        (first, positive), (second, negative) = plus.duties(20000), minus.duties(20000)
        starts, duties = np.append(first, second), np.append(positive, -negative)
        order = np.argsort(starts)
        starts, duties = starts[order] - began, duties[order]
        latest = np.searchsorted(starts, times) - 1
        coils.append(np.where(np.abs(times - starts[latest]) < 60e-6, duties[latest], 0))
    return times, coils[0] + 1j * coils[1]


def fit(times, values, frequency):
    """The least-squares sine: its mean, its phasor, and the largest residue."""
    turns = 2 * np.pi * frequency * times
    basis = np.stack([np.ones_like(turns), np.cos(turns), -np.sin(turns)], axis=1)
    (mean, real, imaginary), *_ = np.linalg.lstsq(basis, values, rcond=None)
    residue = np.abs(basis @ (mean, real, imaginary) - values).max()
    return mean, complex(real, imaginary), residue


def best_frequency(times, values, low, high):
    """The frequency in this range whose sine fits best."""
    for _ in range(3):
        grid = np.linspace(low, high, 41)
        best = min(grid, key=lambda frequency: fit(times, values, frequency)[2])
        low, high = best - (grid[1] - grid[0]), best + (grid[1] - grid[0])
    return best
