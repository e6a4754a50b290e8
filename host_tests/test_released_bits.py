"""As device_tests/test_released.py, a thousand times over, where time allows it."""

import pytest
from rig.targets import TARGETS

FIRST_RELEASE = "[340648, 448751, 2644462, 2750515, 2732090]\n"  # do not update


@pytest.mark.parametrize("target", ["cpython", "unix"])
def test_the_bits_of_the_first_release(target, tmp_path):
    script = "import released\nprint(released.digests(30000))"
    assert TARGETS[target].run(script, tmp_path) == FIRST_RELEASE
