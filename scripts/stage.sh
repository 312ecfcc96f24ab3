#!/bin/sh
# Puts a built program, with its icon, desktop entry, completions and manual, under a prefix; or takes them away.
# Usage: stage.sh install|uninstall PREFIX [PROGRAM]
set -eu
prefix=$2
share=$prefix/share
icon=$share/icons/hicolor/scalable/apps/itinera.svg
entry=$share/applications/itinera.desktop
bash=$share/bash-completion/completions/itinera
zsh=$share/zsh/site-functions/_itinera
fish=$share/fish/vendor_completions.d/itinera.fish

rm -rf "$share/doc/itinera"
rm -f "$prefix/bin/itinera" "$icon" "$entry" "$bash" "$zsh" "$fish"
[ "$1" = install ] || exit 0

umask 022
for file in "$prefix/bin/itinera" "$icon" "$entry" "$bash" "$zsh" "$fish" "$share/doc/itinera/README.md"; do
	mkdir -p "$(dirname "$file")"
done
install -m 755 "$3" "$prefix/bin/itinera"
cp assets/itinera.svg "$icon"
cp assets/itinera.desktop "$entry"
"$3" completion bash >"$bash"
"$3" completion zsh >"$zsh"
"$3" completion fish >"$fish"
cp -R README.md LICENSE docs "$share/doc/itinera/"
