#!/bin/sh
# Chromium reads these flags before any of Sayso's own code runs.
folder=$(dirname "$(readlink -f "$0")")
for word in "$@"; do
  case $word in --ozone-platform*) has_platform=1 ;; -*) ;; *) is_command=1 ;; esac
done
[ -z "${is_command-}" ] || set -- --log-level=3 "$@"
[ "$(id -u)" != 0 ] || set -- --no-sandbox "$@"
if [ -z "${DISPLAY-}${WAYLAND_DISPLAY-}" ]; then
  set -- --ozone-platform=headless "$@"
elif [ -z "${has_platform-}" ]; then
  # A native Wayland window cannot be placed, kept on top or shown without the focus.
  if [ -n "${DISPLAY-}" ]; then platform=x11; else platform=wayland; fi
  set -- --ozone-platform=$platform "$@"
fi
exec "$folder/sayso-app" "$@"
