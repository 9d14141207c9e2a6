# Prints the seconds per step of rmh and the final count, for: beta gamma radius side count steps seed shareOfMoves
suppressMessages(library(spatstat.random))
given <- as.numeric(commandArgs(trailingOnly = TRUE))
model <- rmhmodel(cif = "strauss", par = list(beta = given[1], gamma = given[2], r = given[3]), w = square(given[4]))
set.seed(given[7])
run <- function(steps) {
  control <- rmhcontrol(expand = 1, periodic = FALSE, nrep = steps, p = given[8])
  rmh(model, start = list(n.start = given[5]), control = control, verbose = FALSE)
}
invisible(run(1000))

started <- proc.time()[["elapsed"]]
pattern <- run(given[6])
cat((proc.time()[["elapsed"]] - started) / given[6], npoints(pattern))
