"""The daily cycle of indoor and outdoor air temperature."""
