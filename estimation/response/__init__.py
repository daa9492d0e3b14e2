"""A wall's measured response, whichever method found it."""
