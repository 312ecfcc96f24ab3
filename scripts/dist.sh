#!/bin/sh
# Packs a built program as an archive and a .deb, in build/dist.
set -eu
program=$1
arch=$(dpkg --print-architecture)
version=$(git log -1 --date=format:%Y%m%d.%H%M --format=0.%cd+%h)
work=build/packing
rm -rf "$work"
mkdir -p build/dist "$work/deb/DEBIAN" "$work/debian"

sh scripts/stage.sh install "$work/itinera" "$program"
tar -C "$work" --owner=0 --group=0 -czf "build/dist/itinera-linux-$arch.tar.gz" itinera

sh scripts/stage.sh install "$work/deb/usr" "$program"
mv "$work/deb/usr/share/zsh/site-functions" "$work/deb/usr/share/zsh/vendor-completions"
cp LICENSE "$work/deb/usr/share/doc/itinera/copyright"
touch "$work/debian/control"
linked=$(cd "$work" && dpkg-shlibdeps -O deb/usr/bin/itinera | sed 's/^shlibs:Depends=//')
# The window loads these as it opens, so the linker does not know of them.
loaded="libgl1-mesa-dri, libx11-6, libxcursor1, libxi6, libxinerama1, libxrandr2, libxxf86vm1, libxkbcommon0, libwayland-cursor0, libwayland-egl1"
cat >"$work/deb/DEBIAN/control" <<CONTROL
Package: itinera
Version: $version
Architecture: $arch
Maintainer: The Itinera project
Section: science
Priority: optional
Installed-Size: $(du -sk "$work/deb/usr" | cut -f1)
Depends: $linked, $loaded
Description: design aid for Italian station interlockings
 Derives, runs, proves and prints the Tabelle delle condizioni of a station.
CONTROL
chmod 755 "$work/deb" "$work/deb/DEBIAN"
dpkg-deb --root-owner-group -Zgzip --build "$work/deb" "build/dist/itinera-$arch.deb"
