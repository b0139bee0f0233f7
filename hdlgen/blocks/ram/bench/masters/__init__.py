"""One master for each protocol. They move transfers and check the protocol's rules, and know nothing of ECC."""
