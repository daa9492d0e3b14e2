"""Sampling, averaging, the daemon and the SQL store. Internal: import `wallpulse`."""
