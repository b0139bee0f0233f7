"""Networks of look-up tables. A LUT is a marked gate together with the unmarked gates behind it."""
