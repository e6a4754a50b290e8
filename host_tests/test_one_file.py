"""The core as one file passes the core's own tests."""

import pytest
from rig.builds import CORES, OLD
from rig.targets import ONE_FILE, TARGETS, with_only

SCRIPT = """
import support, test_core
del test_core.test_backend_tells_the_truth  # which looks at the package's modules
support.run([("test_core", name) for name in dir(test_core) if name.startswith("test_")])
from fpsin import *
same = (1 << 80) + 5000 - (1 << 80)  # a long int before 1.24
results = [from_radians(same), to_degrees(1 << 31), fpcos(1 << 40), fpsin(1 << 40)]
for function in (fpsin, fpcos, from_degrees, to_degrees):
    results.append(support.locked(lambda: function(same)))
if support.FRACTIONS:
    results += [from_degrees(float("20000.5")), from_radians(float("20000.5"))]
print("small:", all(each is each | 0 for each in results))
"""


@pytest.mark.parametrize("target", [name for name in CORES if name.endswith(tuple(OLD))])
def test_on_old_firmware(target, tmp_path):
    output = TARGETS[target].run(SCRIPT, with_only(ONE_FILE, tmp_path))
    assert "failed" not in output
    assert output.count("passed") > 8 and "small: True" in output
