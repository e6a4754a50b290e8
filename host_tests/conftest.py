from collections import defaultdict

import pytest
from hypothesis import settings
from rig import builds

from fpsin_tools import cli

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")

LACKING = "lacks "


@pytest.hookimpl(wrapper=True)
def pytest_runtest_call():
    try:
        return (yield)
    except builds.Missing as missing:
        if builds.WANTED == "all":
            raise
        pytest.skip(LACKING + "{}: {}".format(*missing.args))


pytest_runtest_setup = pytest_runtest_call


def pytest_terminal_summary(terminalreporter):
    """End by saying which targets were skipped, and how to get them."""
    targets = defaultdict(set)
    for report in terminalreporter.stats.get("skipped", []):
        name, _, remedy = report.longrepr[2].partition(LACKING)[2].partition(": ")
        targets[remedy].add(name)
    targets.pop("", None)
    if targets and builds.WANTED == "none":
        terminalreporter.line("The skipped tests need more than CPython: `make test` runs them.")
    elif targets:
        terminalreporter.section("skipped targets")
        for remedy, names in targets.items():
            terminalreporter.line(f"{', '.join(sorted(names))}\n    {remedy}")


@pytest.fixture
def fails(capsys):
    """Run the command, see that it fails with one message, and return the message."""

    def run(*arguments):
        assert cli.main(arguments) == 1
        message = capsys.readouterr().err
        assert message.startswith("fpsin: ") and message.count("fpsin: ") == 1
        assert "Traceback" not in message
        return message

    return run
