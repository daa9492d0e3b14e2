import socket

import pytest

from drivers.errors import InputError
from wallpulse.dashboard.app import create_app

TOKEN = "long enough; č & odd"
OPEN = f'host = "0.0.0.0"\ntoken = "{TOKEN}"\nallowed_hosts = ["Wall.example.org"]'


@pytest.mark.parametrize(
    ("host", "status"),
    [
        *((host, 200) for host in ("localhost", "LOCALHOST.:9000", "127.0.0.1:8050", "[::1]:8050")),
        *((host, 400) for host in ("other.example", "localhost.example", "127.0.0.1.example", "192.0.2.1")),
        *((host, 400) for host in ("localhost@other.example", "localhost:80,other.example", "")),
    ],
)
def test_on_loopback_only_loopbacks_names_are_answered(make_site, host, status):
    client = create_app(make_site(rig="")).test_client()
    assert {client.get(route, headers={"Host": host}).status_code for route in ("/", "/health")} == {status}


@pytest.mark.parametrize(
    "settings",
    ['host = "0.0.0.0"', 'host = "::"', 'host = "site-pc"\ntoken = ""', 'allowed_hosts = ["proxy"]'],
)
def test_any_other_address_needs_a_token(make_site, settings):
    with pytest.raises(InputError, match="needs a token"):
        create_app(make_site(settings))


def test_with_a_token_every_route_asks_for_it(make_site):
    app = create_app(make_site(OPEN))
    rules = [rule for rule in app.url_map.iter_rules() if rule.endpoint != "static"]
    for rule in rules:
        for headers in ({}, {"Authorization": "Bearer wrong"}, {"Cookie": "wallpulse-80=wröng"}):
            response = app.test_client(use_cookies=False).get(rule.rule, headers=headers)
            assert (response.status_code, "School" in response.text) == (401, False)


@pytest.mark.parametrize(
    ("host", "status"),
    [("192.0.2.1:8050", 200), (socket.gethostname(), 200), ("wall.example.org", 200), ("other.example", 400)],
)
def test_away_from_loopback_the_host_is_still_checked(make_site, host, status):
    client = create_app(make_site(OPEN)).test_client()
    assert (
        client.get("/api/status", query_string={"token": TOKEN}, headers={"Host": host}).status_code == status
    )


def test_a_bearer_token_is_accepted(make_site):
    client = create_app(make_site('token = "c2VjcmV0=x"')).test_client()
    assert client.get("/api/status", headers={"Authorization": "Bearer c2VjcmV0=x"}).status_code == 200


def test_the_page_swaps_the_token_in_its_address_for_a_cookie(make_site):
    client = create_app(make_site(OPEN)).test_client()
    response = client.get("/", query_string={"token": TOKEN})
    assert (response.status_code, response.location) == (303, "./")
    assert "HttpOnly" in response.headers["Set-Cookie"]
    for route in ("/", "/api/status"):
        response = client.get(route)
        assert (response.status_code, "long enough" in response.text) == (200, False)
