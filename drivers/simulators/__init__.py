"""Byte-level stand-ins for the instruments, built from the same public facts as the drivers."""
