#!/bin/bash
# What a paper takes from a report: plots, tables that fit, and figures that can be worked out.
# shellcheck source=tests/study/common.sh
. "$(dirname "$0")/common.sh"

# row FILE SETUP
row() {
    grep "^$2," "$1"
}

# Over the seeds and ten instances, the mean gap is GAP * 1.25 * 1.45.
invent study 10 2 weak:2 strong:0.4 fair:1.2
ails report study >/dev/null
# Two gaps of g and 1.5 g deviate by g / sqrt(8).
equal "the standard deviation" "$(row study/tables/setups.csv weak | cut -d, -f9)" 1.025
ok "each plot is an SVG file, with its data" python3 - <<'END'
import csv, xml.etree.ElementTree as xml
for name in ("gap-over-time", "time-to-target", "gap-distribution", "performance-profile"):
    svg = xml.parse(f"study/plots/{name}.svg").getroot()
    assert svg.tag == "{http://www.w3.org/2000/svg}svg" and "strong" in svg.itertext(), name
    rows = list(csv.reader(open(f"study/plots/{name}.csv")))[1:]
    assert {row[0] for row in rows} == {"weak", "strong", "fair"}, name
assert "strong,5,0.725" in open("study/plots/gap-over-time.csv").read().split()
END
invent narrow 3 1 a:50 b:51
ails report narrow >/dev/null
lacks "axes fit the data" "$(<narrow/plots/gap-distribution.svg)" ">0</text>"

# No plan for a second, a gap of 5% for two, and then one of 0.5%.
invent paced 1 1 a:1
echo '{"status": "feasible", "cost": 1005, "seconds": 4, "iterations": 9,
       "progress": [[0.5, 2000], [1, 1050], [3, 1005]]}' >paced/runs/s0/i0/1.json
ails report paced >/dev/null
equal "the primal integral, and the time to 1%" "$(row paced/tables/pace.csv a)" "a,4.200,100,3"
ails report paced --target 5 >/dev/null
equal "or to another target" "$(row paced/tables/pace.csv a)" "a,4.200,100,1"
ails report paced --target 0 >/dev/null
equal "or never" "$(row paced/tables/pace.csv a)" "a,4.200,0,never"

exits "a baseline" 0 "Better than fair: strong. Worse than fair: weak." ails report study --baseline fair.ini
equal "has two tests, and Holm doubles their p" "$(cut -d, -f1-3,5-9 study/tables/tests.csv | tail -n +2)" \
    $'strong,better,-1.450,10,0,0,0.0020,0.0039\nweak,worse,1.450,0,0,10,0.0020,0.0039'
exits "it must be a setup" 2 '"weak", "strong", "fair"' ails report study --baseline none

# The last instance becomes large and of another variant, and there weak is best.
python3 - <<'END'
import json
study = json.load(open("study/study.json"))
study["instances"][9].update(variant="fsmd", customers=300)
json.dump(study, open("study/study.json", "w"))
for seed in (1, 2):
    json.dump({"status": "feasible", "cost": 1000, "seconds": 5, "iterations": 9}, open(f"study/runs/s0/i9/{seed}.json", "w"))
END
exits "a ranking that flips is told" 0 "with the variant: the lowest mean gap is that of weak on fsmd" ails report study
equal "means by variant" "$(row study/tables/variants.csv strong)" "strong,0.700,0.950"
equal "and by size" "$(head -n 1 study/tables/sizes.csv)" "Setup,up to 50 (9),201-500 (1)"
contains "with three setups the instance table has the gaps, the winner's first" "$(<study/table.tex)" \
    "& strong & fair & weak"

command -v pdflatex >/dev/null || give_up "the tables compile" "LaTeX is not installed"
mapfile -t setups < <(seq -f 'a-setup_with a long name=%g:1.5' 14)
invent wide 70 1 "${setups[@]}"
ails report wide >/dev/null
invent two 8 2 'é & <b>:1' b:2
ails report two >/dev/null
{
    printf '%s\n' '\documentclass{article}\usepackage{booktabs}\textwidth=16cm\textheight=24cm\begin{document}'
    printf '\\noindent\\input{%s}\\par\n' {study,wide,two}/{table.tex,tables/*.tex}
    printf '%s\n' '\end{document}'
} >paper.tex
exits "the tables compile" 0 "paper.pdf" pdflatex -halt-on-error paper.tex
lacks "and fit the page" "$out" Overfull

tap_done
