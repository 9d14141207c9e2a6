# Loads a folder's draws.csv as docs/exports.md says, and prints what posterior makes of each variable.
library(posterior, warn.conflicts = FALSE)
folder <- commandArgs(trailingOnly = TRUE)[1]
draws <- as_draws_df(read.csv(file.path(folder, "draws.csv"), check.names = FALSE, encoding = "UTF-8"))
found <- summarise_draws(draws, mean = mean, rhat = rhat, essBulk = ess_bulk, essTail = ess_tail, mcse = mcse_mean)
cat(as.character(packageVersion("posterior")), nchains(draws), niterations(draws), "\n")
for (row in seq_len(nrow(found))) cat(sprintf("%.17g", as.numeric(unlist(found[row, -1]))), "\n")
