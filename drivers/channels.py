"""The channel names that analyses understand. Any other name is a control channel."""

CHANNEL_UNITS: dict[str, str] = {
    "t_in_surface": "°C",
    "t_out_surface": "°C",
    "t_in_air": "°C",
    "t_out_air": "°C",
    "q_in": "W/m²",
    "q_out": "W/m²",
    "rh_in": "%",
    "rh_out": "%",
    "power": "W",
    "gains": "W",
    "energy": "kWh",
    "gas": "m³",
    "solar": "W/m²",
    "wind": "m/s",
}

# Several columns for one of these are added up. For any other channel they are averaged.
SUMMED_CHANNELS = ("power", "gains", "energy", "gas")
