#!/usr/bin/env bash
# The headers compile as C11 and as C++, and the library exports them and nothing else.
# shellcheck source=tests/support/tap.sh
. "$(dirname "$0")/../support/tap.sh"

read -ra compiler <<<"${CC:-cc}"
strict=(-I"$SOURCE_DIR/include" -Wall -Wextra -Wpedantic -Werror)
for header in "$SOURCE_DIR"/include/ails/*.h; do
    echo "#include <ails/${header##*/}>" >only.c
    ok "${header##*/} stands alone in C11" "${compiler[@]}" -std=c11 "${strict[@]}" -fsyntax-only only.c
    cat only.c >>all.cpp
done

library=$BUILD_DIR/core/.libs/libails.so
exported=$(nm -D --defined-only "$library" | awk '$3 !~ /^_/ { print $3 }' | sort)
declared=$(cat "$SOURCE_DIR"/include/ails/*.h | tr '\n' ' ' | grep -o ' AILS_API [^;(/"]*(' |
    grep -o 'ails_[a-z_]*($' | tr -d '(' | sort -u)
contains "the library exports its functions" "$exported" "ails_solve"
equal "they are exactly the ails_* of the headers" "$(diff <(echo "$exported") <(echo "$declared"))" ""
no_line "it neither prints, exits nor calls rand" \
    '\<(printf|__printf_chk|puts|stderr|exit|rand|setlocale)\>' nm -D --undefined-only "$library"
equal "each plugin exports one symbol" \
    "$(nm -D --defined-only "$BUILD_DIR"/plugins/*/*.so | awk 'NF == 3 && $3 !~ /^_/ { print $3 }' | sort -u)" \
    ails_plugin_entry

if command -v c++ >/dev/null; then
    cat >>all.cpp <<'END'
static const ails_component component = {};
AILS_PLUGIN(&component);
const char *release() { return ails_version(); }
END
    ok "the headers compile as C++11" c++ -std=c++11 "${strict[@]}" -c all.cpp
    equal "with C linkage" "$(nm all.o | awk '$NF ~ /^ails_/ { print $NF }' | sort | xargs)" \
        "ails_plugin_entry ails_version"
else
    skip "the headers compile as C++11" "no C++ compiler"
fi

tap_done
