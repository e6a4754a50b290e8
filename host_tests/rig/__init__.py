"""What the tests need to reach real MicroPython."""

import os
import sys

from fpsin_tools.emulated import speedup

if os.environ.get("FPSIN_TARGETS") != "none":
    sys.path.insert(0, str(speedup.folder()))  # before anything imports rp2040py
