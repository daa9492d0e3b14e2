"""Instruments, their simulators, and readers for their exports. Internal: import `wallpulse`."""
