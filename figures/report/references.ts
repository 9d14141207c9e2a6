/** Each work as the text cites it, and as the list gives it. */
const WORKS = {
  baddeley: [
    'Baddeley and Turner 2000',
    'Baddeley, A. and Turner, R. (2000). Practical maximum pseudolikelihood for spatial point patterns. Australian and New Zealand Journal of Statistics 42, 283–322.',
  ],
  besag: [
    'Besag 1977',
    'Besag, J. (1977). Some methods of statistical analysis for spatial data. Bulletin of the International Statistical Institute.',
  ],
  didden: [
    'Didden 2015',
    'Didden, E.-M. (2015). Modeling of Locally Scaled Spatial Point Processes, and Applications in Image Analysis. Doctoral dissertation, University of Heidelberg.',
  ],
  hahn: [
    'Hahn et al. 2003',
    'Hahn, U., Jensen, E. B. V., van Lieshout, M.-C. and Nielsen, L. S. (2003). Inhomogeneous spatial point processes by location-dependent scaling. Advances in Applied Probability 35, 319–336.',
  ],
  fernandez: [
    'Fernández, Ferrari and Garcia 2002',
    'Fernández, R., Ferrari, P. A. and Garcia, N. L. (2002). Perfect simulation for interacting point processes, loss networks and Ising models. Stochastic Processes and their Applications 102, 63–88.',
  ],
  huber: [
    'Huber 2012',
    'Huber, M. (2012). Spatial birth–death swap chains. Bernoulli 18(3). doi:10.3150/10-BEJ350.',
  ],
  kendall: [
    'Kendall and Møller 2000',
    'Kendall, W. S. and Møller, J. (2000). Perfect simulation using dominating processes on ordered spaces, with application to locally stable point processes. Advances in Applied Probability 32, 844–865.',
  ],
  liang: [
    'Liang 2010',
    'Liang, F. (2010). A double Metropolis–Hastings sampler for spatial models with intractable normalizing constants. Journal of Statistical Computation and Simulation 80, 1007–1022.',
  ],
  murray: [
    'Murray et al. 2006',
    'Murray, I., Ghahramani, Z. and MacKay, D. J. C. (2006). MCMC for doubly-intractable distributions. In Proceedings of the Twenty-Second Conference on Uncertainty in Artificial Intelligence, 359–366.',
  ],
  myllymaki: [
    'Myllymäki et al. 2017',
    'Myllymäki, M., Mrkvička, T., Grabarnik, P., Seijo, H. and Hahn, U. (2017). Global envelope tests for spatial processes. Journal of the Royal Statistical Society, Series B 79, 381–404.',
  ],
  prokesova: [
    'Prokešová et al. 2006',
    'Prokešová, M., Hahn, U. and Jensen, E. B. V. (2006). Statistics for locally scaled point processes. In Case Studies in Spatial Point Process Modelling, Lecture Notes in Statistics 185, 99–123. Springer.',
  ],
  strauss: ['Strauss 1975', 'Strauss, D. J. (1975). A model for clustering. Biometrika 62, 467–475.'],
  thorarinsdottir: [
    'Thorarinsdottir 2013',
    'Thorarinsdottir, T. L. (2013). Calibration diagnostics for point process models via the probability integral transform. Stat 2, 150–158.',
  ],
  vehtari: [
    'Vehtari et al. 2021',
    'Vehtari, A., Gelman, A., Simpson, D., Carpenter, B. and Bürkner, P.-C. (2021). Rank-normalization, folding, and localization: an improved R̂ for assessing convergence of MCMC. Bayesian Analysis 16, 667–718.',
  ],
  yu: [
    'Yu and Meng 2011',
    'Yu, Y. and Meng, X.-L. (2011). To center or not to center: that is not the question. An ancillarity–sufficiency interweaving strategy (ASIS) for boosting MCMC efficiency. Journal of Computational and Graphical Statistics 20, 531–570.',
  ],
} as const;

type Work = keyof typeof WORKS;
export type Cite = (...works: Work[]) => string;

/** Lets `write` cite works, and lists just those that it did. */
export function withReferences(write: (cite: Cite) => string): { text: string; references: string[] } {
  const cited = new Set<Work>();
  const text = write((...works) => {
    for (const work of works) cited.add(work);
    return `(${works.map((work) => WORKS[work][0]).join('; ')})`;
  });
  return { text, references: [...cited].sort().map((work) => WORKS[work][1]) };
}
