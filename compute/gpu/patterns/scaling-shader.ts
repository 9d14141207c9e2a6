import { METRIC, SCALINGS, ZONE, ZONES_AT } from './records.ts';

/** The scalings of core/models/scaling, in forms that keep their accuracy in single precision. */
export const SCALING = /* wgsl */ `
${METRIC.source}
${ZONE.source}
const EXPONENTIAL = ${SCALINGS.exponential}u;
const STEP = ${SCALINGS.step}u;
const PERSPECTIVE = ${SCALINGS.perspective}u;

var<private> metric: Metric;

fn zoneNumbered(index: u32) -> Zone { return readZone(${ZONES_AT}u + ${ZONE.words}u * index); }
fn fromOrigin(p: vec2f) -> vec2f { return p - vec2f(metric.originX, metric.originY); }
fn gradient() -> vec2f { return vec2f(metric.gradientX, metric.gradientY); }
fn level(p: vec2f) -> f32 { return dot(gradient(), fromOrigin(p)); }

fn zoneAt(p: vec2f) -> u32 {
  let distance = length(fromOrigin(p));
  var zone = 0u;
  while (zone + 1u < metric.zoneCount && distance > zoneNumbered(zone).outerRadius) { zone++; }
  return zone;
}

// log(1 + x) / x and sinh(x) / x. Near 0, the built-in functions have no relative accuracy.
fn logRatio(x: f32) -> f32 {
  if (abs(x) > 0.25) { return log(1.0 + x) / x; }
  let z = x * x / ((2.0 + x) * (2.0 + x));
  return 2.0 / (2.0 + x) * (1.0 + z * (1.0 / 3.0 + z * (1.0 / 5.0 + z / 7.0)));
}
fn sinhRatio(x: f32) -> f32 {
  if (abs(x) > 0.5) { return (exp(x) - exp(-x)) / (2.0 * x); }
  let z = x * x;
  return 1.0 + z / 6.0 * (1.0 + z / 20.0 * (1.0 + z / 42.0));
}

// Turns two uniforms into a point of the zone's box, with density proportional to c^-2.
fn pointOf(zone: Zone, u: f32, v: f32) -> vec2f {
  var along = u * zone.meanShare;
  if (metric.scaling == EXPONENTIAL) { along *= logRatio(-u * zone.fall); }
  if (metric.scaling == PERSPECTIVE) {
    let root = sqrt(1.0 - u * zone.fall);
    along *= 2.0 / (root * (1.0 + root));
  }
  return vec2f(zone.cornerX, zone.cornerY) + along * vec2f(zone.alongX, zone.alongY) + v * vec2f(zone.acrossX, zone.acrossY);
}

// The mean of 1 / c along a segment of length gap.
fn meanInverseScale(a: vec2f, b: vec2f, gap: f32) -> f32 {
  if (metric.scaling == EXPONENTIAL) {
    return exp(-level((a + b) / 2.0)) * sinhRatio(dot(gradient(), b - a) / 2.0) / metric.minScale;
  }
  if (metric.scaling == PERSPECTIVE) {
    let roots = sqrt(1.0 + vec2f(level(a), level(b)));
    return 2.0 / (metric.minScale * roots.x * roots.y * (roots.x + roots.y));
  }
  if (metric.scaling != STEP || gap == 0.0) { return 1.0; }

  let middle = fromOrigin((a + b) / 2.0);
  let direction = (b - a) / gap;
  let nearest = abs(dot(middle, direction));
  let miss = middle.x * direction.y - middle.y * direction.x;
  var total = 0.0;
  var covered = 0.0;
  for (var index = 0u; index < metric.zoneCount; index++) {
    let zone = zoneNumbered(index);
    let halfChord = sqrt(max(0.0, (zone.outerRadius - miss) * (zone.outerRadius + miss)));
    let inside = max(0.0, min(gap / 2.0, nearest + halfChord) - max(-gap / 2.0, nearest - halfChord));
    total += (inside - covered) / zone.scale;
    covered = inside;
  }
  return total / gap;
}

// An ordinary distance from p beyond which the scaled distance exceeds radius.
fn reachFrom(p: vec2f, radius: f32) -> f32 {
  let limit = radius * metric.maxScale;
  if (metric.scaling == EXPONENTIAL) {
    let near = radius * metric.minScale * exp(level(p));
    let z = near * length(gradient());
    if (z < 0.9) { return min(limit, near * (1.0 - z / 2.0) / (1.0 - z)); }
  } else if (metric.scaling == PERSPECTIVE) {
    let q = 1.0 + level(p);
    let near = radius * metric.minScale * q * sqrt(q);
    let z = near * length(gradient()) / (2.0 * q);
    if (z < 0.9) { return min(limit, near * (1.0 - z / 2.0) / ((1.0 - z) * (1.0 - z))); }
  } else if (metric.scaling == STEP) {
    var gap = limit;
    for (var index = 0u; index + 1u < metric.zoneCount; index++) {
      gap = min(gap, abs(length(fromOrigin(p)) - zoneNumbered(index).outerRadius));
    }
    let own = zoneNumbered(zoneAt(p)).scale;
    return max(radius * own, gap + (radius - gap / own) * metric.maxScale);
  }
  return limit;
}
`;
