"""Which of the package's files each part needs: `--only`."""

from pathlib import Path

from fpsin_tools import Failure, paths

_CORE = "__init__ _backend _sin_viper _cos_viper _sin_plain selftest _selftest_viper"
_Q15 = f"{_CORE} q15 _q15_viper"
_HELPER = f"{_Q15} _check _fixed _selftest_parts"
MODULES = {
    "core": _CORE,
    "q15": _Q15,
    "wave": f"{_HELPER} wave _wave_viper _wave_thumb _samples _samples_viper _buffers",
    "motor": f"{_HELPER} motor _motor_viper _duty",
    "led": f"{_HELPER} led _led_viper _beat _beat_viper",
    "vector": f"{_HELPER} vector _vector_viper",
}


def files(only: str | None = None) -> list[Path]:
    """The files for a comma-separated list of parts, or for all."""
    if only is None:
        return sorted(paths.PACKAGE.glob("*.py"))
    chosen = [part.strip() for part in only.split(",")]
    for part in chosen:
        if part not in MODULES:
            raise Failure(f"There is no part {part!r}. --only takes: {', '.join(MODULES)}.")
    modules = {module for part in chosen for module in MODULES[part].split()}
    return [paths.PACKAGE / f"{module}.py" for module in sorted(modules)]
