"""A bus RAM's register map as C."""

from hdlgen.blocks.ram.options import ram_of
from hdlgen.blocks.ram.register_map import RegisterMap
from hdlgen.design.design import Design


def register_macros(design: Design) -> str:
    """`$P_` stands for the design's name."""
    layout = RegisterMap(design)
    origin = "the RAM's base" if layout.shared else "the base of the registers' own port"
    lines = [
        f"/* The RAM. Each register has 32 bits; its _OFFSET counts bytes from {origin}. */",
        f"#define $P_RAM_WORDS {ram_of(design).depth}u",
        f"#define $P_RAM_WORD_STRIDE {layout.word_port.width // 8}u",
        "#define $P_REGISTER(base, name) (*(volatile uint32_t *)((uintptr_t)(base) + $P_##name##_OFFSET))",
    ]
    for name, register in layout.registers.items():
        lines += ["", f"#define $P_{name.upper()}_OFFSET {layout.addresses[name]:#x}u"]
        for field in register.fields:
            macro = f"{name}_{'mask' if field.name == 'value' else field.name}".upper()
            mask = (1 << field.width) - 1 << field.low
            lines.append(f"#define $P_{macro} {mask:#x}u /* {field.access}: {field.meaning} */")
    return "\n".join(lines)
