"""One reader for every logger export and table."""
