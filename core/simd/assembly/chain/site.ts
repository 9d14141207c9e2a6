/** A place for a point, with all that the chain needs of the model there. */
@unmanaged
export class Site {
  // The host writes these six, in this order.
  x: f64 = 0;
  y: f64 = 0;
  /** Points within `near` are close, and those beyond `far` are not. */
  near: f64 = 0;
  far: f64 = 0;
  /** c^-2. */
  density: f64 = 1;
  /** Close points that never move. */
  held: i32 = 0;

  /** In cells and in single precision: x, y, and the squares of `near` and `far`, widened for rounding. */
  rounded: v128 = f32x4.splat(0);
  /** The first column and row, and the last, that a search from here must read. */
  span: v128 = i32x4.splat(0);
  /** Where the grid keeps it. */
  lane: usize = 0;
}

/** The model's own test, for the few pairs that `near` and `far` leave open. */
declare function areClose(ax: f64, ay: f64, bx: f64, by: f64): bool;

// @inline
export function isCloseTo(site: Site, other: Site): bool {
  const dx = other.x - site.x;
  const dy = other.y - site.y;
  const squared = dx * dx + dy * dy;
  if (squared <= site.near * site.near) return true;
  return squared <= site.far * site.far && areClose(site.x, site.y, other.x, other.y);
}
