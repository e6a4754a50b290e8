"""The host side of fpsin. Its public interface is the `fpsin` command, not these modules."""


class Failure(Exception):
    """Something that the user can put right. The message says what happened and what to do."""


def say(message: str) -> None:
    """Report progress at once, also into a pipe."""
    print(message, flush=True)
