"""Lascar EL-USB-1 and EL-USB-2 loggers, over USB."""
