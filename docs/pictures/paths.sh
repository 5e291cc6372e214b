#!/usr/bin/env bash
# Make paths.png, the README's picture: the first chart of a report. It needs Chromium and the extra `report`.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
work=$(mktemp -d)
trap 'rm -r "$work"' EXIT
cd "$work"
exactround partial "$here/../examples/halves.json" --trace > /dev/null
exactround report halves.cert.jsonl > /dev/null
python - <<'END'
import re
from pathlib import Path

page = Path("halves.html").read_text(encoding="utf-8")
style = re.search(r"<style.*?</style>", page, re.DOTALL)[0]
chart = re.search(r"<figure>\s*<h3>Each variable.*?</figure>", page, re.DOTALL)[0]
Path("chart.html").write_text(f'<!doctype html><meta charset="utf-8">{style}<main>{chart}</main>', encoding="utf-8")
END
chromium --headless --hide-scrollbars --window-size=860,550 --screenshot="$here/paths.png" "$@" chart.html
