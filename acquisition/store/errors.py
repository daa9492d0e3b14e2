"""Failures of the database that may pass by themselves. Nothing of a failed write is kept."""


class StoreError(OSError):
    """The database cannot be reached or written just now."""


class StoreLockedError(StoreError):
    """Another process holds the write lock."""


class StoreFullError(StoreError):
    """The disk is full."""
