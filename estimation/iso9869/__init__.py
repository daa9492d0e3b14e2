"""The three analyses of ISO 9869-1. Each uses the inner flux if there is one."""
