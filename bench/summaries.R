# Prints the seconds per pattern of Kest, Gest and Fest, and the version, for:
# points patterns seed distances reachOfK reachOfG, then the x and the y of a polygon, or nothing for the unit square
suppressMessages({
  library(spatstat.random)
  library(spatstat.explore)
})
given <- as.numeric(commandArgs(trailingOnly = TRUE))
outline <- matrix(given[-(1:6)], ncol = 2)
window <- if (nrow(outline) == 0) square(1) else owin(poly = outline)
set.seed(given[3])
patterns <- runifpoint(given[1], window, nsim = given[2])

seconds <- function(estimate, reach, correction) {
  r <- seq(0, reach, length.out = given[4])
  for (pattern in patterns[1:3]) estimate(pattern, r = r, correction = correction)
  used <- system.time(for (pattern in patterns) estimate(pattern, r = r, correction = correction))
  (used[["user.self"]] + used[["sys.self"]]) / length(patterns)
}
cat(
  seconds(Kest, given[5], "isotropic"), seconds(Gest, given[6], "km"), seconds(Fest, given[6], "km"),
  as.character(packageVersion("spatstat.explore"))
)
