import json
import re
import socket
import subprocess
import sys
import time
from contextlib import closing
from http.client import HTTPConnection

import pytest

from wallpulse.dashboard.webhook import sending_webhook


@pytest.fixture
def start():
    started = []

    def start(site, *options):
        command = [sys.executable, "-m", "wallpulse", "serve", site.path, *options]
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
        started.append(subprocess.Popen(command, text=True, **pipes))
        return started[-1]

    yield start
    for process in started:
        with process:
            process.kill()


def get(line, route, **headers):
    port = int(re.search(r"http://127\.0\.0\.1:(\d+)/", line)[1])
    with closing(HTTPConnection("127.0.0.1", port, timeout=60)) as connection:
        connection.request("GET", route, headers=headers)
        response = connection.getresponse()
        return response.status, json.load(response)


def wait_for(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def test_serve_listens_on_loopback_and_takes_its_token_from_the_environment(site, start, monkeypatch):
    monkeypatch.setenv("WALLPULSE_DASHBOARD_TOKEN", "from-the-environment")
    line = start(site, "--port", "0").stdout.readline()
    assert get(line, "/api/status")[0] == 401
    assert get(line, "/api/status", Authorization="Bearer from-the-environment")[1]["site"] == "School"


def test_the_daemons_child_ends_when_its_input_closes(make_site, start):
    child = start(make_site(rig=""), "--child")
    assert get(child.stdout.readline(), "/health") == (200, {"ok": True, "daemon": "stopped", "stale": []})
    child.stdin.close()
    assert child.wait(60) == 0


@pytest.mark.parametrize(
    ("page", "first_words"), [("enabled = false", "The webhook sent"), ('allowed_hosts = ["pc"]', "token")]
)
def test_the_child_sends_the_webhook_without_a_page(
    make_site, start, receiver, add_result, page, first_words
):
    site = make_site(f'{page}\n[webhook]\nurl = "{receiver.url}"', rig="")
    add_result(site, 0, "reliable")
    child = start(site, "--child")
    wait_for(lambda: receiver.messages)
    output, _ = child.communicate(timeout=60)
    assert (first_words in output, "dashboard is at" in output, child.returncode) == (True, False, 0)


def test_two_senders_of_one_site_send_one_message(make_site, receiver, add_result):
    site = make_site(f'[webhook]\nurl = "{receiver.url}"', rig="")
    add_result(site, 0, "reliable")
    with sending_webhook(site), sending_webhook(site):
        wait_for(lambda: receiver.messages)
    assert len(receiver.messages) == 1


def test_a_busy_or_impossible_port_and_a_missing_token_are_explained(make_site, cli):
    path = make_site().path
    with socket.create_server(("127.0.0.1", 0)) as taken:
        cases = {"in use": ("--port", taken.getsockname()[1]), "65535": ("--port", 70000)}
        for words, options in (cases | {"needs a token": ("--host", "0.0.0.0")}).items():
            outcome = cli("serve", path, *options)
            assert (outcome.status, words in outcome.err) == (2, True)


def test_serving_loads_no_numerics(site):
    code = (
        "import sys, wallpulse.dashboard.server as server\n"
        "client = server.create_app(server.load_site(sys.argv[1])).test_client()\n"
        "assert all(client.get(route).data for route in ('/', '/api/readings', '/readings.csv'))\n"
        "print(*{'numpy', 'pandas', 'plotly'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", code, site.path]).strip() == b""
