/* Everything is in the one RAM. The bench prints what is stored to its last word. */
MEMORY { RAM (rwx) : ORIGIN = 0, LENGTH = 4K }
PHDRS { code PT_LOAD FLAGS(5); data PT_LOAD FLAGS(6); }
ENTRY(_start)

SECTIONS
{
  .text : { KEEP(*(.vectors)) *(.text*) *(.rodata* .srodata*) } > RAM :code
  .data : ALIGN(4) { *(.data* .sdata*) } > RAM :data
  .bss : ALIGN(4) { bss_start = .; *(.bss* .sbss* COMMON) . = ALIGN(4); bss_end = .; } > RAM :data

  console = ORIGIN(RAM) + LENGTH(RAM) - 4;
  stack_top = console & ~15;
  ASSERT(bss_end + 256 <= stack_top, "less than 256 bytes are left for the stack")
}
