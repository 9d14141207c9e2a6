# The exchange algorithm for a Strauss process with a known radius on the unit square, as a random walk in log beta and
# log gamma, with a log-uniform prior on beta and a uniform one on gamma. Prints the seconds taken and then the draws,
# for: points pairs radius beta gamma, the step's Cholesky factor (11, 21, 22), seconds seed
suppressMessages(library(spatstat.random))
given <- as.numeric(commandArgs(trailingOnly = TRUE))
observed <- given[1:2]
radius <- given[3]
theta <- log(given[4:5])
factor <- matrix(c(given[6], given[7], 0, given[8]), 2)
window <- square(1)
set.seed(given[10])
invisible(rStrauss(100, 0.3, 0.05, window, expand = FALSE))

draws <- matrix(NA, 2, 1e6)
done <- 0
started <- proc.time()[["elapsed"]]
while (proc.time()[["elapsed"]] - started < given[9]) {
  proposed <- theta + drop(factor %*% rnorm(2))
  if (proposed[2] < 0) {
    auxiliary <- rStrauss(exp(proposed[1]), exp(proposed[2]), radius, window, expand = FALSE)
    # At this size, dist is quicker than closepairs.
    statistics <- c(auxiliary$n, sum(dist(cbind(auxiliary$x, auxiliary$y)) <= radius))
    if (log(runif(1)) < sum((proposed - theta) * (observed - statistics)) + proposed[2] - theta[2]) theta <- proposed
  }
  done <- done + 1
  draws[, done] <- theta
}
cat(proc.time()[["elapsed"]] - started, exp(draws[, 1:done]))
