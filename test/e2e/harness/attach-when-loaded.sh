#!/usr/bin/env bash
# Runs the app, and holds back the line that makes Playwright attach until the first page has loaded. If it attaches
# while that page commits, it misses the event and waits for it for ever.
hold_back() {
  # Playwright must still hear the app's last lines after a Ctrl+C.
  trap '' INT
  while IFS= read -r line; do
    case $line in
      'DevTools listening on '*) held=$line ;;
      "$APP_STARTED_LINE") printf '%s\n' "$held" ;;
      *) printf '%s\n' "$line" ;;
    esac
  done >&2
}
exec "$APP_EXECUTABLE" "$@" > >(hold_back) 2>&1
