"""The registers of a drop-in.

`schedule_of` describes an old module's registers, `Shell` prints them around new logic, and `registers_claim`
checks the printed module once it has been read back with `read_modules(..., controls=schedule.controls)`.
"""
