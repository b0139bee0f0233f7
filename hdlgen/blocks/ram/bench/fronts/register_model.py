"""What software has put into a RAM's registers, and what the others tell it."""

from collections.abc import Mapping

from hdlgen.blocks.ram.register_map import REGISTER_BITS, SETS, SETTING, Register


def bits_of(register: Register, access: str | None = None) -> int:
    fields = [field for field in register.fields if access in (None, field.access)]
    return sum((1 << field.width) - 1 << field.low for field in fields)


class RegisterModel:
    def __init__(self, registers: Mapping[str, Register]) -> None:
        self._registers = registers
        self.settings = {n: 0 for n, each in registers.items() if bits_of(each) == bits_of(each, SETTING)}
        self.settings |= {n: 0 for n, each in registers.items() if bits_of(each, SETS)}
        self.masks = [name for name in registers if name.startswith("inject_mask")]

    def write(self, name: str, data: int, strobes: int) -> bool:
        """Returns whether it is accepted."""
        register = self._registers[name]
        chosen = sum(0xFF << 8 * byte for byte in range(REGISTER_BITS // 8) if strobes >> byte & 1)
        if bits_of(register, SETTING) and self.settings.get("lock"):
            return False
        if name in self.settings:
            kept = self.settings[name] & ~(chosen & bits_of(register, SETTING))
            self.settings[name] = kept | data & chosen & bits_of(register)
        return True

    def take_injection(self) -> int:
        """The bits that a write to a word flips."""
        if not self.settings.get("inject"):
            return 0
        self.settings["inject"] = 0
        return sum(self.settings[name] << REGISTER_BITS * part for part, name in enumerate(self.masks))

    def status(self, values: Mapping[str, int]) -> dict[str, int]:
        """From the values of the registers that report, by the names of the ports that they stand for."""
        status: dict[str, int] = {}
        for name, value in values.items():
            register, stem = self._registers[name], name.rstrip("0123456789")
            if value & ~bits_of(register):
                raise AssertionError(f"the register {name} reads {value:#x}, with bits that it does not have")
            for field in register.fields:
                key = stem if field.name == "value" else name.removesuffix("status") + field.name
                part = value >> field.low & (1 << field.width) - 1
                status[key] = status.get(key, 0) | part << REGISTER_BITS * int(name[len(stem) :] or 0)
        return status
