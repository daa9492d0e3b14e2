"""One room: its heating and cooling loads, and its walls' parameters from their temperatures."""
