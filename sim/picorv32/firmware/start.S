/* Reset and interrupt entries. maskirq and retirq are PicoRV32's own instructions. */
#define MASKIRQ(mask) .insn r CUSTOM_0, 0, 3, zero, mask, zero
#define RETIRQ        .insn r CUSTOM_0, 0, 2, zero, zero, zero
#define RAM_IRQ       3

.macro each_caller_saved operation
  .set offset, 0
  .irp register, ra, t0, t1, t2, t3, t4, t5, t6, a0, a1, a2, a3, a4, a5, a6, a7
    \operation \register, offset(sp)
    .set offset, offset + 4
  .endr
.endm

  .section .vectors, "ax"
  .option norelax
  .global _start
_start:
  j reset

  .org 0x10
  addi sp, sp, -64
  each_caller_saved sw
  jal on_ram_interrupt
  each_caller_saved lw
  addi sp, sp, 64
  RETIRQ

reset:
  la sp, stack_top
  la t0, bss_start
  la t1, bss_end
  j 2f
1:
  sw zero, (t0)
  addi t0, t0, 4
2:
  bltu t0, t1, 1b
  li t0, ~(1 << RAM_IRQ)
  MASKIRQ(t0)
  jal main
  ebreak
