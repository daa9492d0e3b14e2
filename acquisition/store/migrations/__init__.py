"""Alembic's script folder. It lies inside the package so that a wheel carries it."""
