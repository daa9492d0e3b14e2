"""Follow the files that a logger's software writes. No numerics are imported, to keep the daemon small."""
