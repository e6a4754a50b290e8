"""Named ints that viper reaches through one pointer."""

import inspect


class Record:
    """Declare each field as `name: int`. It starts at 0, and must stay in 0..2**30 - 1.

    On a board a record is an array('i'): the generator numbers the fields, a class's own first and
    then those of each base. It knows a record by the annotation of its variable.
    """

    def __init_subclass__(cls) -> None:
        for name in inspect.get_annotations(cls):
            setattr(cls, name, 0)
