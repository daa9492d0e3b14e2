"""Who may look: the Host header, and the token that any address but loopback needs."""

import hashlib
import hmac
import ipaddress
import re
import socket
from dataclasses import dataclass, field

from flask import abort, redirect, request
from werkzeug import Response

from drivers.errors import InputError
from wallpulse.site.services import DashboardSettings

TOKEN_VARIABLE = "WALLPULSE_DASHBOARD_TOKEN"
_HOST_HEADER = re.compile(r"(?:\[(?P<v6>[0-9a-f:.]+)\]|(?P<name>[\w.-]+?)\.?)(?::\d{1,5})?", re.ASCII)
_COOKIE_DAYS = 365


@dataclass(frozen=True)
class Access:
    """The rules for one server. `names` are those it answers to, beside loopback's."""

    names: frozenset[str]
    any_address: bool
    token: str | None = field(repr=False)

    @classmethod
    def of(cls, settings: DashboardSettings) -> "Access":
        """Return the rules, or refuse settings that would open the page to others without a token."""
        exposed = not is_loopback(settings.host)
        names = list(settings.allowed_hosts)
        if (exposed or names) and not settings.token:
            raise InputError(
                f"Serving the dashboard as {settings.host if exposed else names[0]} lets other machines in, "
                f"so it needs a token. Set `token` under [dashboard], or the variable {TOKEN_VARIABLE}."
            )
        if exposed:
            machine = socket.gethostname()
            names += [settings.host, machine, f"{machine.partition('.')[0]}.local"]
        return cls(frozenset(name.lower().rstrip(".") for name in names), exposed, settings.token)

    def check(self) -> Response | None:
        """Refuse the current request, or swap the token in the page's address for a cookie."""
        if not self._answers_to(request.headers.get("Host", "")):
            abort(400, "The dashboard does not answer to this name. Add it to dashboard.allowed_hosts.")
        if self.token is None or request.endpoint == "static":
            return None
        # Cookies ignore ports, so each of several dashboards on one PC needs a name of its own.
        cookie, proof = f"wallpulse-{request.environ['SERVER_PORT']}", _digest(self.token)
        scheme, _, bearer = request.headers.get("Authorization", "").partition(" ")
        offered = request.args.get("token") or (bearer.strip() if scheme.lower() == "bearer" else "")
        shown = _digest(offered) if offered else request.cookies.get(cookie, "")
        if not hmac.compare_digest(shown.encode(), proof.encode()):
            abort(401, "That token is wrong." if offered else "This dashboard needs its token.")
        if request.path != "/" or "token" not in request.args:
            return None
        response = redirect("./", 303)
        response.set_cookie(cookie, proof, max_age=_COOKIE_DAYS * 86400, httponly=True, samesite="Lax")
        return response

    def _answers_to(self, header: str) -> bool:
        # A foreign page can point its own name at this PC, but cannot make a browser send a bare address.
        if (match := _HOST_HEADER.fullmatch(header.lower())) is None:
            return False
        name = match["v6"] or match["name"]
        return is_loopback(name) or name in self.names or (self.any_address and _address(name) is not None)


def is_loopback(host: str) -> bool:
    """Tell whether only this machine can reach a host. No name is looked up."""
    address = _address(host)
    return address.is_loopback if address else host.lower() == "localhost"


def _address(host: str) -> ipaddress.IPv4Address | ipaddress.IPv6Address | None:
    try:
        return ipaddress.ip_address(host)
    except ValueError:
        return None


def _digest(token: str) -> str:
    return hmac.new(token.encode(errors="replace"), b"wallpulse dashboard", hashlib.sha256).hexdigest()
