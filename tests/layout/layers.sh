#!/bin/bash
# The layers of docs/architecture.md, from the symbols of the built objects and the #include lines.
# shellcheck source=tests/support/tap.sh
. "$(dirname "$0")/../support/tap.sh"
export LC_ALL=C

layers="base model solution host config search"
most_core_lines=10000

(cd "$SOURCE_DIR" && find core toolkit cli plugins -name '*.[ch]' | sort) >sources

# "SOURCE OBJECT" for each C file that was built. Automake may put a target's name before an object's.
(cd "$BUILD_DIR" && find core toolkit cli plugins -name '*.o') | awk '
    NR == FNR { is_source[$0]; next }
    {
        source = $0
        sub(/\.libs\//, "", source)
        sub(/\.o$/, ".c", source)
        if (!(source in is_source) && match(source, /\/[^\/-]*-[^\/]*$/))
            source = substr(source, 1, RSTART) substr(source, RSTART + index(substr(source, RSTART), "-"))
        if (source in is_source)
            print source, $0
    }' sources - >objects

# "USER USED SYMBOL" for each use of another file's symbol. Plugins are linked apart, so a name may
# have several definitions: those in the nearest folder count. core/ and toolkit/ are one library.
# shellcheck disable=SC2046 # the paths have no spaces
(cd "$BUILD_DIR" && nm -AgP $(cut -d' ' -f2 "$OLDPWD/objects")) | awk '
    function shared_folders(one, other,    a, b, count, depth) {
        count = split(one, a, "/")
        split(other, b, "/")
        for (depth = 0; depth + 1 < count && a[depth + 1] == b[depth + 1]; depth++)
            continue
        return depth ? depth : (a[1] b[1]) ~ /^(coretoolkit|toolkitcore)$/
    }
    NR == FNR { source[$2 ":"] = $1; next }
    $3 == "U" { uses[source[$1] " " $2]; next }
    $3 ~ /[TDBR]/ { definers[$2] = definers[$2] " " source[$1] }
    END {
        for (use in uses) {
            split(use, part, " ")
            count = split(definers[part[2]], files, " ")
            nearest = 0
            for (i = 1; i <= count; i++)
                if ((depth[i] = shared_folders(part[1], files[i])) > nearest)
                    nearest = depth[i]
            for (i = 1; i <= count; i++)
                if (depth[i] == nearest && nearest > 0)
                    print part[1], files[i], part[2]
        }
    }' objects - | sort -u >calls

# "USER USED #include" for each header of the tree that is not a public one.
# shellcheck disable=SC2046
(cd "$SOURCE_DIR" && grep -H '^ *# *include' $(<"$OLDPWD/sources")) | awk -F '[:"<>]' '
    NR == FNR { is_source[$0]; next }
    {
        folder = top = $1
        sub(/[^\/]*$/, "", folder)
        sub(/\/.*/, "/", top)
        split(folder $3 " " top $3 " " $3 " core/" $3, tries, " ")
        for (i = 1; i <= 4; i++) {
            while (sub(/[^\/.]+\/\.\.\//, "", tries[i]))
                continue
            if (tries[i] in is_source) {
                print $1, tries[i], "#include"
                next
            }
        }
    }' sources - >includes

# circles: reads "USER USED WHY", and prints those that lie on a circle or between two.
circles() {
    awk '$1 != $2 { user[NR] = $1; used[NR] = $2; line[NR] = $0; out[$1]++; into[$2]++ }
        END {
            do {
                dropped = 0
                for (edge in line) {
                    if (into[user[edge]] && out[used[edge]])
                        continue
                    out[user[edge]]--
                    into[used[edge]]--
                    delete line[edge]
                    dropped = 1
                }
            } while (dropped)
            for (edge in line)
                print line[edge]
        }' | sort
}

# upward: reads the same, and prints the uses within core/ that do not go down the layers.
upward() {
    awk -v layers="$layers" 'BEGIN { for (i = split(layers, names); i > 0; i--) rank[names[i]] = i }
        { split($1, user, "/"); split($2, used, "/") }
        user[1] == "core" && (used[1] != "core" || rank[used[2]] > rank[user[2]])'
}

equal "a circle is found, without what leads to it" \
    "$(printf '%s\n' 'a b' 'b c' 'c b' 'c d' | circles | xargs)" "b c c b"
equal "so is a use of a higher layer" \
    "$(printf '%s\n' 'core/model/a core/base/b' 'core/model/a core/host/b' | upward)" \
    "core/model/a core/host/b"
equal "every file of core/, toolkit/ and cli/ has its object" \
    "$(grep '^[ct].*\.c$' sources | grep -vxFf <(cut -d' ' -f1 objects))" ""
ok "calls are seen" grep -qx 'cli/main.c cli/solve.c solve_command' calls
ok "also within a plugin" grep -q '^plugins/.*/set-partitioning.c plugins/.*/pool.c ' calls
ok "and between the two parts of the library" grep -qx 'toolkit/solve.c core/search/solve.c team_solve' calls
ok "and so are headers" grep -q '^core/search/.* core/solution/' includes

equal "core/ has no folder but its layers" \
    "$(grep ^core/ sources | grep -vE "^core/(${layers// /|})/")" ""
for layer in $layers; do
    equal "core/$layer uses no layer above it" "$(grep -h "^core/$layer/" calls includes | upward)" ""
done
equal "core uses nothing of toolkit" "$(grep -h '^core/[^ ]* toolkit/' calls includes)" ""
equal "the tables, escapes and pools of toolkit need only the public headers" \
    "$(grep -E '^toolkit/(table|escape|pool)\.c ' includes)" ""
for folder in core/base core/model core/host core/config toolkit cli plugins; do
    equal "no circle of calls runs through the files of $folder" \
        "$(grep "^$folder/" calls | circles)" ""
done
# The files at the top of cli/ stand for themselves: some are commands, and some serve all commands.
equal "no circle runs through the folders of cli" \
    "$(grep -h ^cli/ calls includes | sed -E 's|(cli/[^/ ]+/)[^ ]*|\1|g' | sort -u | circles)" ""
equal "cli and plugins include nothing of the library's own" \
    "$(grep -E '^(cli|plugins)/[^ ]* (core|toolkit)/' includes)" ""

lines=$(grep ^core/ sources | (cd "$SOURCE_DIR" && xargs cat) | wc -l)
ok "core/ has at most $most_core_lines lines" test "$lines" -le "$most_core_lines" || note "it has $lines"

tap_done
