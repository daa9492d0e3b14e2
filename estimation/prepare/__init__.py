"""From readings on their own timestamps to clean series on one grid."""
