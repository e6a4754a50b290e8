# Generated from src/fpsin/selftest.py. Do not edit.
@micropython.viper
def _digest(angle: int, state: int, value: int, function) -> int:
	end = value
	while angle < end:
		value = int(function(angle))
		if value + 32768 >> 16:
			return -1
		state = state * 251 + value & 4194303
		state ^= state >> 11
		angle += 1
	return state

__all__ = ('_digest',)
