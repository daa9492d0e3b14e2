"""Regularised deconvolution of a wall's step responses."""
