"""What the tests need to reach real MicroPython."""

import sys

from fpsin_tools.emulated import speedup

sys.path.insert(0, str(speedup.folder()))  # before anything imports rp2040py
