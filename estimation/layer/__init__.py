"""One layer's conductivity from air and surface temperatures, without a flux sensor."""
