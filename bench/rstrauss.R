# Prints the seconds per draw of rStrauss and the mean count, for: beta gamma radius side seconds seed
suppressMessages(library(spatstat.random))
given <- as.numeric(commandArgs(trailingOnly = TRUE))
window <- square(given[4])
set.seed(given[6])
invisible(rStrauss(100, 0.3, 0.05, square(1), expand = FALSE))

counts <- c()
started <- proc.time()[["elapsed"]]
repeat {
  counts <- c(counts, npoints(rStrauss(given[1], given[2], given[3], window, expand = FALSE)))
  elapsed <- proc.time()[["elapsed"]] - started
  if (elapsed >= given[5]) break
}
cat(elapsed / length(counts), mean(counts))
