"""Getting every output to 0, when one may be broken or may drop a write."""

try:
    import time
except ImportError:  # a port without a clock, and so without PWM
    time = None  # type: ignore[assignment]

from .._shared.types import Writers


def try_zeros(writers: Writers) -> None:
    for write in writers:
        try:
            write(0)
        except BaseException:
            pass


def let_outputs_settle(ms: int = 2) -> None:
    """The first ESP32 may drop a write within two PWM periods of the last. These are of 1 kHz."""
    if hasattr(time, "sleep_us"):  # which, unlike sleep_ms, may be called in a hard interrupt
        time.sleep_us(1000 * ms)
    elif hasattr(time, "sleep"):
        time.sleep(ms / 1000)
