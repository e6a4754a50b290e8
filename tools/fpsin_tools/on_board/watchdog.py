"""Runs on the board: a watchdog that main.py started outlives Ctrl-C and a soft reset."""


def hold_watchdog(known: bool) -> bool:
    """Keep it from biting until the next reset, where the chip allows. Whether there was one."""
    import sys

    if sys.platform not in ("rp2", "esp32"):
        return False
    import machine

    if sys.platform == "rp2":
        control = 0x40058000 if "RP2040" in sys.implementation._machine else 0x400D8000
        running = machine.mem32[control] & (1 << 30)
        machine.mem32[control + 0x3000] = running  # this alias of a register clears bits
        return running != 0
    # An ESP32 does not tell, and asking would start one. So wait until it has bitten once.
    # A soft reset wipes that record and lets boot.py shorten it again, so the host remembers.
    bitten = known or machine.reset_cause() == machine.WDT_RESET
    if bitten:
        machine.WDT(timeout=3600000)
    return bitten
