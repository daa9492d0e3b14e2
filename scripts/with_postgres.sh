#!/bin/sh
# Run a command beside a throw-away PostgreSQL on loopback, whose URL it finds in WALLPULSE_TEST_POSTGRES.
# Usage: scripts/with_postgres.sh COMMAND [ARGUMENT...]
set -eu

if [ $# -eq 0 ]; then
    echo "Usage: $0 COMMAND [ARGUMENT...]" >&2
    exit 2
fi

# Debian and Ubuntu keep the server's programs off the PATH.
initdb=$(command -v initdb || ls -d /usr/lib/postgresql/*/bin/initdb 2>/dev/null | sort -V | tail -n 1)
if [ -z "$initdb" ]; then
    echo "PostgreSQL's initdb was not found. Install the server, for example: apt-get install postgresql" >&2
    exit 2
fi
programs=$(dirname "$initdb")

# In /tmp, because the server's user may not be able to enter root's own TMPDIR.
folder=$(mktemp -d /tmp/wallpulse-postgres.XXXXXX)
owner=
if [ "$(id -u)" -eq 0 ]; then # the server refuses to run as root
    owner=$(id -un postgres 2>/dev/null || echo nobody)
fi
server() {
    program=$programs/$1
    shift
    (cd "$folder" && ${owner:+runuser -u "$owner" --} "$program" "$@")
}
stop() {
    server pg_ctl stop --pgdata data --mode immediate >/dev/null 2>&1 || true
    rm -rf "$folder"
}
trap stop EXIT
trap 'exit 130' INT
trap 'exit 143' TERM HUP

password=$(od -An -N16 -tx1 /dev/urandom | tr -d ' \n')
echo "$password" >"$folder/password"
if [ -n "$owner" ]; then
    chown -R "$owner" "$folder"
fi
server initdb --pgdata data --username wallpulse --pwfile password --auth scram-sha-256 \
    --encoding UTF8 --no-locale --no-sync >/dev/null

port=$(python3 -c 'import socket; s = socket.socket(); s.bind(("127.0.0.1", 0)); print(s.getsockname()[1])')
if ! server pg_ctl start --pgdata data --log log --wait \
    --options "-p $port -c listen_addresses=127.0.0.1 -c unix_socket_directories= -c fsync=off" >/dev/null; then
    cat "$folder/log" >&2
    exit 1
fi

WALLPULSE_TEST_POSTGRES="postgresql://wallpulse:$password@127.0.0.1:$port/postgres" "$@"
