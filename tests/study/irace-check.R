# usage: Rscript irace-check.R FOLDER...
#
# Runs `irace --check` in each folder, and a short race in the folder `awkward`. One R serves all.
# Version 4 renamed the function, and warns of its former name.
run_irace <- getExportedValue(
    "irace", if (packageVersion("irace") >= "4.0") "irace_cmdline" else "irace.cmdline")

for (folder in commandArgs(trailingOnly = TRUE)) {
    top <- setwd(folder)
    said <- capture.output(run_irace("--check"))
    cat(folder, if (any(grepl("Check successful", said))) "checked\n" else said, sep = ": ")
    setwd(top)
}

setwd("awkward")
kept <- grep("^stage_awkward_(low|middle|high|tiny|style) ", readLines("parameters.txt"), value = TRUE)
stopifnot(length(kept) == 5)
writeLines(kept, "parameters.txt")
said <- capture.output(run_irace(
    c("--max-experiments", "60", "--first-test", "2", "--mu", "2", "--iterations", "2", "--seed", "1")))
load("irace.Rdata")
cat("raced; rejected:", sum(is.infinite(iraceResults$experiments)), "\n")
