"""The SQL store. Open one with `acquisition.store.store.Store`; only `bulk` needs numpy."""
