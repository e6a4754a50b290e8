"""Which files in the package's folder on a board are fpsin's. All others are the user's."""

from fpsin_tools import parts

# The files that only earlier releases had, by folder, with no `.py`. A test holds this to them.
_RETIRED = {
    "": """_beat _beat_viper _buffers _check _cos_viper _duty _fixed _led_viper _motor_viper
        _overrides _samples _samples_viper _selftest_parts _sin_plain _sin_viper _types.pyi
        _vector_viper _wave_thumb _wave_viper led motor py.typed vector wave""",
    "_generated/": """core drive drive_1 drive_2 drive_3 drive_4 drive_methods drive_motion
        drive_tick led led_1 led_beat motor pixels pixels_1 pixels_palette plain_drive plain_drive_1
        plain_drive_2 plain_drive_3 plain_drive_4 plain_drive_5 plain_drive_6 q15 selftest sine
        vector wave wave_1 wave_2 wave_samples""",
    "_shared/": "_overrides arrays check cpython fixed modulation strip types.pyi",
    "drive/": """_approach _braking _commands _drive _easing _kinds _mailbox _modulator _motion
        _odometer _origin _overrides _profile _shutdown _tick""",
    "led/": "_beat _colour _overrides",
    "motor/": "_duty _overrides _pwm",
    "pixels/": "_frame _overrides _palette _waves",
    "vector/": "_geometry _overrides",
    "wave/": "_buffers _oscillator _overrides _render _samples",
}
RETIRED = {
    folder + name + ("" if "." in name else ".py")
    for folder, names in _RETIRED.items()
    for name in names.split()
}
# The first release had names that a user might choose too. Each is fpsin's only beside this module.
_CAME_WITH = {part: f"_{part}_viper" for part in ("led", "motor", "vector", "wave")}
_CAME_WITH |= dict.fromkeys(
    ("_beat", "_buffers", "_check", "_duty", "_fixed", "_samples"), "_sin_viper"
)

Listing = dict[str, int]  # each file's size, by its path. That of an empty folder ends with a /.


def split(listing: Listing) -> tuple[list[str], Listing]:
    """fpsin's files, and the user's files and empty folders. fpsin's empty ones are in neither."""
    known = RETIRED | {parts.name_of(file) for file in parts.files()}
    modules = {name.rpartition(".")[0] for name in listing}
    known -= {f"{name}.py" for name, other in _CAME_WITH.items() if other not in modules}
    known |= {name.removesuffix(".py") + ".mpy" for name in known if name.endswith(".py")}
    known |= {name.rpartition("/")[0] + "/" for name in known}
    ours = [name for name in listing if name in known or "/__pycache__/" in f"/{name}"]
    users = {name: listing[name] for name in sorted(listing) if name not in ours}
    return [name for name in ours if not name.endswith("/")], users


def clashes(users: Listing, names: list[str], ignores_case: bool) -> list[str]:
    """The user's files that have the name of a new folder or module, or whose folder hides one."""
    modules = [name.rpartition(".")[0] for name in names]
    taken = {name.rpartition("/")[0] for name in names}
    taken |= {module + suffix for module in modules for suffix in (".py", ".mpy")}
    hiding = tuple(f"{module}/" for module in modules)
    spelled = {name: name.lower() if ignores_case else name for name in users}
    return [name for name in users if spelled[name] in taken or spelled[name].startswith(hiding)]
