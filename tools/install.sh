#!/bin/sh
# Installs packages with the system's package manager: install.sh PACKAGE...
set -eu

has() { command -v "$1" >/dev/null; }

as_root() {
	if [ "$(id -u)" -eq 0 ]; then "$@"; else sudo "$@"; fi
}

echo "Installing $*"
if has apt-get; then
	as_root apt-get update -qq
	as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@"
elif has dnf; then
	as_root dnf install -y "$@"
elif has pacman; then
	as_root pacman -S --needed --noconfirm "$@"
elif has apk; then
	as_root apk add "$@"
elif has brew; then
	brew install "$@"
else
	echo "No known package manager was found. Please install: $*" >&2
	exit 1
fi
