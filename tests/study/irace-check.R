# usage: Rscript irace-check.R FOLDER...
#
# Runs `irace --check` in each folder, and a short race in the folder `awkward`. One R serves all.
for (folder in commandArgs(trailingOnly = TRUE)) {
    top <- setwd(folder)
    said <- capture.output(irace::irace.cmdline("--check"))
    cat(folder, if (any(grepl("Check successful", said))) "checked\n" else said, sep = ": ")
    setwd(top)
}

setwd("awkward")
kept <- grep("^stage_awkward_(low|middle|high|tiny|style) ", readLines("parameters.txt"), value = TRUE)
stopifnot(length(kept) == 5)
writeLines(kept, "parameters.txt")
said <- capture.output(irace::irace.cmdline(
    c("--max-experiments", "60", "--first-test", "2", "--mu", "2", "--iterations", "2", "--seed", "1")))
load("irace.Rdata")
cat("raced; rejected:", sum(is.infinite(iraceResults$experiments)), "\n")
