"""Between the scenarios and the masters: the controls as ports, or as registers."""
