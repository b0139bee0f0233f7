"""One master for each protocol. They move transfers and check its rules, and know nothing of ECC."""
