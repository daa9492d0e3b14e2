"""Times that a user writes for a site."""

from datetime import UTC, datetime, tzinfo
from zoneinfo import ZoneInfo, available_timezones

from drivers.errors import InputError
from wallpulse.toml_file import nearest


def parse_zone(name: str) -> tzinfo:
    """Return an IANA zone, or a fixed offset such as +01:00."""
    try:
        if name.startswith(("+", "-")):
            return datetime.strptime(name, "%z").tzinfo or UTC
        return ZoneInfo(name)
    except (KeyError, ValueError, OSError):
        meant = nearest(name, available_timezones()) or "Europe/Belgrade"
        raise InputError(f"'{name}' is not a time zone. Did you mean '{meant}'?") from None


def parse_moment(value: str | datetime, zone: tzinfo) -> datetime:
    """Return an ISO 8601 time, taken to be in `zone` unless it carries an offset."""
    try:
        moment = datetime.fromisoformat(value.strip()) if isinstance(value, str) else value
    except ValueError:
        raise InputError(f"'{value}' is not a time. Write it as 2026-01-31 18:00.") from None
    return moment if moment.tzinfo else moment.replace(tzinfo=zone)
