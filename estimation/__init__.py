"""Wall physics and the estimators. Internal: import `wallpulse`."""
