"""Working out from behaviour what each pin of an old module is, and how it differs from the new codec."""
