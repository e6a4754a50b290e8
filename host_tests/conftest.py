import pytest
import rig  # noqa: F401
from hypothesis import settings

from fpsin_tools import cli

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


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
