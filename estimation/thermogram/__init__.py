"""Local and reduced thermal resistance of a facade from a temperature image."""
