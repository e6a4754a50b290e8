"""Real MicroPython firmware on emulated processors."""
