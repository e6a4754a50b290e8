"""A Raspberry Pi Pico in rp2040py, stepped by its caller."""

import time
from pathlib import Path

from rp2040py.device.bootrom import BOOTROM_B1
from rp2040py.device.load_flash import load_uf2
from rp2040py.execute_batch import execute_batch
from rp2040py.memory_map import FLASH_START_ADDRESS
from rp2040py.simulator import Simulator
from rp2040py.usb.cdc import USBCDC
from rp2040py.utils.logging import ConsoleLogger, LogLevel

BOOT_SECONDS = 60
PWM_DREQ = 24  # of slice 0
STEP_SECONDS = 0.002


class Pico:
    """The chip and its USB console. Append to `typed`; take from `printed`."""

    def __init__(self, image: Path) -> None:
        """Power up from a UF2 file, or from a `.bin` copy of the whole flash."""
        self.typed = bytearray()
        self.printed = bytearray()
        self.connected = False
        self._simulator = Simulator()
        self.mcu = self._simulator.rp2040
        self.mcu.logger = ConsoleLogger(LogLevel.ERROR)
        self.mcu.load_bootrom(BOOTROM_B1)
        if image.suffix == ".bin":
            flash = image.read_bytes()
            self.mcu.flash[: len(flash)] = flash
        else:
            load_uf2(image, self.mcu)
        self._usb = USBCDC(self.mcu.usb_ctrl)
        self._usb.on_serial_data = self.printed.extend
        self._usb.on_device_connected = self._on_connected
        # rp2040py answers every USB read at once, with an empty packet if need be, and the
        # interrupts take two thirds of the processor. Like a real host, answer only with data.
        self._answer = self.mcu.usb_ctrl.on_endpoint_read
        self._read: tuple[int, int] | None = None
        self.mcu.usb_ctrl.on_endpoint_read = self._on_read
        # It also leaves a PWM slice's DMA request on for good; on the chip it is one pulse.
        self._wrap = self.mcu.pwm.channel_interrupt
        self.mcu.pwm.channel_interrupt = self._on_wrap  # type: ignore[method-assign]
        self.mcu.core.pc = FLASH_START_ADDRESS
        self._pause = self.mcu.clock.create_alarm(self._on_pause)
        self._paused = False

    def _on_connected(self) -> None:
        self.connected = True

    def _on_read(self, endpoint: int, size: int) -> None:
        if endpoint and not self.typed:
            self._read = endpoint, size
            return
        if endpoint:
            for byte in self.typed[:size]:
                self._usb.send_serial_byte(byte)
            del self.typed[:size]
        assert self._answer
        self._answer(endpoint, size)

    def _on_wrap(self, index: int) -> None:
        self._wrap(index)
        self.mcu.dma.clear_dreq(PWM_DREQ + index)

    @property
    def seconds(self) -> float:
        """Emulated time since power-up."""
        return float(self.mcu.clock.nanos) / 1e9

    def _on_pause(self) -> None:
        self._paused = self._simulator.stopped = True

    def step(self, seconds: float = STEP_SECONDS) -> None:
        """Run for this much emulated time, however long that takes the host."""
        if self._read and self.typed:
            read, self._read = self._read, None
            self._on_read(*read)
        self._paused = self._simulator.stopped = False
        self._pause.schedule(round(seconds * 1e9))
        while not self._simulator.stopped:  # a batch also ends by the host's clock
            execute_batch(self._simulator, 1)
        if not self._paused:
            raise RuntimeError("the firmware crashed")

    def boot(self) -> None:
        """Run until the USB console is there."""
        deadline = time.monotonic() + BOOT_SECONDS
        while not self.connected:
            if time.monotonic() > deadline:
                raise RuntimeError("the firmware did not bring up its USB console")
            self.step()
