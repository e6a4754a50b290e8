"""Draw the pictures in docs/: `make plots`."""

import tempfile
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure

from fpsin_tools import accuracy, paths
from rig.pins import Run

DOCS = paths.ROOT / "docs"


def errors():
    figure = Figure(figsize=(8, 4.4), layout="constrained")
    axes = figure.subplots(2, sharex=True)
    for axis, (name, (kernel, one)) in zip(axes, accuracy.KERNELS.items(), strict=True):
        error = accuracy.errors(kernel, one)
        axis.plot(error, ".", markersize=0.5)
        title = f"{name}, amplitude {one}: at most {np.abs(error).max():.2f} counts from the sine"
        axis.set(title=title, ylabel="error (counts)", ylim=(-1.5, 1.5), xlim=(0, 32768))
        axis.grid(alpha=0.3)
    axes[1].set(xlabel="angle", xticks=range(0, 32769, 8192))
    figure.savefig(DOCS / "error.png", dpi=100)


def three_phases():
    with tempfile.TemporaryDirectory() as folder:
        run = Run("gimbal.py", Path(folder), (12, 13, 14)).start()
    began = run.pico.seconds
    run.wait(0.8)
    figure = Figure(figsize=(8, 3.2), layout="constrained")
    axis = figure.subplots()
    for name, probe in zip("abc", run.probes, strict=True):
        times, duties = probe.duties(20000)
        axis.plot(times - began, 100 * duties, label=name)
    axis.set(title="gimbal.py at the pins of the emulated Pico", xlim=(0, 0.8))
    axis.set(xlabel="emulated seconds", ylabel="duty (%)")
    axis.grid(alpha=0.3)
    figure.legend(title="phase", loc="outside right center")
    figure.savefig(DOCS / "three-phase.png", dpi=100)


if __name__ == "__main__":
    errors()
    three_phases()
