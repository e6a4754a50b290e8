# Generated from src/fpsin/q15.py. Do not edit.
@micropython.viper
def fpcos15(angle: int) -> int:
	angle2 = (angle & 32767) + 8192
	z = angle2 & 16383
	if angle2 & 8192:
		z = 16384 - z
	if angle2 & 16384:
		z = 0 - z
	coarse = z * z >> 12
	return ((((((41644 - (coarse * 142 >> 10)) * coarse >> 14) - 76476) * coarse >> 6) - z * z + 76603520 >> 9) * z + 32768 >> 16) + (z << 2)

@micropython.viper
def fpsin15(angle: int) -> int:
	z = angle & 16383
	if angle & 8192:
		z = 16384 - z
	if angle & 16384:
		z = 0 - z
	coarse = z * z >> 12
	return ((((((41644 - (coarse * 142 >> 10)) * coarse >> 14) - 76476) * coarse >> 6) - z * z + 76603520 >> 9) * z + 32768 >> 16) + (z << 2)

__all__ = ('fpcos15', 'fpsin15')
