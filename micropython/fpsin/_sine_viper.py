# Generated from src/fpsin/__init__.py. Do not edit.
from builtins import int

@micropython.viper
def fpsin(angle: int) -> int:
	x = (1 - (angle >> 12 & 2)) * angle & 16383
	series = uint(686590539) - ((uint(292421) * x >> 13) * x >> 5)
	series = uint(842736274) - (((series >> 11) * x >> 13) * x >> 3)
	series = (series >> 11) * x + 262144 >> 19
	return (1 - (angle >> 13 & 2)) * int(series)

__all__ = ('fpsin',)
