#!/bin/sh
# Installs those of the named Debian or Ubuntu packages that are missing, saying so first.
set -eu

if ! command -v dpkg-query >/dev/null 2>&1; then
	echo "This is not Debian or Ubuntu. If the next step fails, install your system's equivalent of: $*"
	exit 0
fi
missing=
for package in "$@"; do
	dpkg-query -W -f '${Status}\n' "$package" 2>/dev/null | grep -q 'ok installed' || missing="$missing $package"
done
[ -n "$missing" ] || exit 0

echo "Installing the missing system packages:$missing"
as_root=
[ "$(id -u)" -eq 0 ] || as_root=sudo
$as_root apt-get update -qq
# shellcheck disable=SC2086 # The list is split on purpose.
$as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $missing
