#!/usr/bin/env bash
# The generated page is current, and no page is lost or points nowhere.
# shellcheck source=tests/support/tap.sh
. "$(dirname "$0")/../support/tap.sh"

equal "docs/components.md is current; if not, run: make -C build components" \
    "$(diff <(sed '1,/^<!-- generated/d' "$SOURCE_DIR/docs/components.md") <(ails plugins --markdown))" ""

for page in "$SOURCE_DIR"/README.md "$SOURCE_DIR"/docs/*.md; do
    broken=$(grep -o '\(](\|src="\)[^)#"]*' "$page" | sed 's/^](\|^src="//' | while read -r target; do
        [[ $target == *://* || -e ${page%/*}/$target ]] || echo "$target"
    done)
    equal "the links of ${page##*/} lead to files" "$broken" ""
    [[ $page == */README.md ]] ||
        ok "the README lists it" grep -q "(docs/${page##*/})" "$SOURCE_DIR/README.md"
done

tap_done
