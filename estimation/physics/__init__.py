"""Exact heat conduction through a layered wall, and simulated records."""
