"""The two failures that callers are expected to handle."""


class InputError(ValueError):
    """Input that the user must fix. The message names the cause and the remedy."""


class DeviceError(OSError):
    """An instrument is absent, silent or answering nonsense. Reopening it later may help."""
