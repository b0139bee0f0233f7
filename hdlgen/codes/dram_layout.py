"""The geometry of one DRAM burst: which device, pin and beat carry each bit of the word."""

from dataclasses import dataclass


@dataclass(frozen=True)
class DramLayout:
    """The word is ordered as it crosses the bus. The data devices come first, then the spare ones.

    >>> layout = LAYOUTS["ddr5-10x4"]
    >>> layout.bits, layout.data_bits, layout.bit(beat=1, device=2, pin=3), layout.place(51)
    (640, 512, 51, (1, 2, 3))
    """

    devices: int
    pins: int
    """Of one device."""
    beats: int
    data_devices: int

    @property
    def spare_devices(self) -> int:
        return self.devices - self.data_devices

    @property
    def bits(self) -> int:
        return self.devices * self.pins * self.beats

    @property
    def data_bits(self) -> int:
        return self.data_devices * self.pins * self.beats

    def bit(self, beat: int, device: int, pin: int) -> int:
        return (beat * self.devices + device) * self.pins + pin

    def place(self, bit: int) -> tuple[int, int, int]:
        """The beat, the device and the pin."""
        rest, pin = divmod(bit, self.pins)
        return *divmod(rest, self.devices), pin

    def device_bits(self, device: int) -> tuple[int, ...]:
        return tuple(self.bit(beat, device, pin) for beat in range(self.beats) for pin in range(self.pins))

    def __str__(self) -> str:
        return f"{self.devices} x{self.pins} devices and {self.beats} beats"


LAYOUTS = {
    "ddr4-18x4": DramLayout(devices=18, pins=4, beats=8, data_devices=16),
    "ddr4-9x8": DramLayout(devices=9, pins=8, beats=8, data_devices=8),
    "ddr5-10x4": DramLayout(devices=10, pins=4, beats=16, data_devices=8),
    "ddr5-9x4": DramLayout(devices=9, pins=4, beats=16, data_devices=8),
    "ddr5-5x8": DramLayout(devices=5, pins=8, beats=16, data_devices=4),
}
