"""Run an example as main.py on the emulated Pico, and record its pins."""

import numpy as np
from rp2040py.gpio_pin import GPIOPinState

from fpsin_tools import paths
from fpsin_tools.emulated.pico import STEP_SECONDS, Pico
from rig import flash

EXAMPLES = paths.ROOT / "micropython/examples"
DRIVER = (paths.ROOT / "host_tests/rig/neopixel.py").read_bytes()
PATIENCE = 20  # emulated seconds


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

    def time_high(self, times):
        """The seconds for which it had been high in all, at each of these times."""
        edges = np.sort([0, *self.rises, *self.falls, self._pico.seconds])
        high = np.diff(edges) * (np.arange(len(edges) - 1) % 2)
        return np.interp(times, edges, np.append(0, np.cumsum(high)))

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
        deadline = self.pico.seconds + PATIENCE
        while not condition():
            assert self.pico.seconds < deadline and ">>> " not in self.console, self.console
            self.pico.step()

    def wait(self, seconds):
        """Let just so much emulated time pass, in which the example must not end."""
        end = self.pico.seconds + seconds
        while (left := end - self.pico.seconds) > 1e-9:
            assert ">>> " not in self.console, self.console
            self.pico.step(min(left, STEP_SECONDS))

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
        self.pico.step(0.03)
        return edges == [len(p.rises) for p in self.probes] == [len(p.falls) for p in self.probes]


def coil_voltages(probes):
    """A stepper's A + jB as a share of the supply, over ten PWM periods in each millisecond."""
    began = min(probe.rises[0] for probe in probes if probe.rises)
    times = np.arange(0.0012, max(probe.falls[-1] for probe in probes) - began - 0.001, 0.001)
    a_plus, a_minus, b_plus, b_minus = (
        (probe.time_high(began + times + 0.0005) - probe.time_high(began + times)) / 0.0005
        for probe in probes
    )
    return times, a_plus - a_minus + 1j * (b_plus - b_minus)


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
