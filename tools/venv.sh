#!/bin/sh
# Make .venv if need be, and install the project into it with these extras: venv.sh EXTRAS
set -e
python=${PYTHON:-python3}

usable() { "$python" -c 'import ensurepip, sys; sys.exit(sys.version_info < (3, 10))' 2>/dev/null; }

if ! .venv/bin/python -m pip --version >/dev/null 2>&1; then
    if ! usable && command -v apt-get >/dev/null; then
        [ "$(id -u)" = 0 ] || sudo=sudo
        echo "Installing system packages: python3 python3-venv"
        $sudo apt-get -qq update || true
        $sudo env DEBIAN_FRONTEND=noninteractive apt-get -qq install -y python3 python3-venv >/dev/null || true
    fi
    if ! usable; then
        echo "Install Python 3.10 or later with its venv module (on Debian: python3 python3-venv)." >&2
        exit 1
    fi
    "$python" -m venv .venv
fi
echo "Installing Python packages into .venv"
.venv/bin/python -m pip install --quiet --no-compile --disable-pip-version-check --editable ".[$1]"
