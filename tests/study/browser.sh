#!/bin/bash
# The report in a real browser.
# shellcheck source=tests/study/common.sh
. "$(dirname "$0")/common.sh"

command -v chromium >/dev/null || give_up "the report opens in a browser" "Chromium is not installed"

# open PAGE: sets $out to the page as the browser understood it, and $err to its log.
open() {
    local as_root=()
    ((EUID)) || as_root=(--no-sandbox)
    HOME=$PWD run timeout 120 chromium --headless "${as_root[@]}" --disable-gpu --user-data-dir=profile \
        --disable-background-networking --disable-component-update \
        --host-resolver-rules='MAP * ~NOTFOUND' --enable-logging=stderr --dump-dom "file://$PWD/$1"
}

echo '<svg><path d="Mnan 0"/></svg>' >faulty.html
open faulty.html
contains "the log would show a console error" "$err" CONSOLE

invent study 8 2 '<script>alert(1)</script>:1' 'b & c:2'
ails report study >/dev/null
open study/report.html
contains "the report opens, with names as text" "$out" "<h1>&lt;script&gt;alert(1)&lt;/script&gt; is"
lacks "the console is clean" "$err" CONSOLE
equal "the page refers to nothing outside itself" \
    "$(grep -oE '(href|src)="[^"]*"|url\(|@import|<script' <<<"$out")" 'href="data:,"'

tap_done
