import { findAnchors } from './anchors.js';
import { buildCarrier } from './carrier.js';
import { drape } from './drape.js';
import { checkCount, checkLength, coveredArea } from './limits.js';
import type { LatticeInput, LatticePoints } from './points.js';
import { refine } from './refine.js';
import { relaxRings } from './relax.js';
import { findSites, type Sites } from './sites.js';
import { buildSurface } from './surface.js';
import { addScaled, crossAll, makeTangents } from './triples.js';

/** European 4-in-1. Lengths in this file are in ring radii. */
const RING_STEP = 1.3;
const ROW_STEP = 1.25;
/** Even and odd rows lean opposite ways by this angle, about the direction in which the mail hangs. */
const TILT_DEGREES = 33;
const TILT = (TILT_DEGREES * Math.PI) / 180;
/** Room between the body and the lowest point of a ring, in which it can settle. */
const PADDING = 0.1;
/** The longest and shortest edges of the carrier. */
const CARRIER_STEP = 2;
const CARRIER_MERGE = 1.1;

/** How many rings cover an area. Mail lies a little outside the body, so a slender one takes more. */
export function estimateRingCount(area: number, ringRadius: number): number {
  return Math.round(area / ringRadius / ringRadius / (RING_STEP * ROW_STEP));
}

/** Covers a mesh in rings of one size, each passing through four others. `ringRadius` reaches the wire's centre line. */
export function weaveMail(input: LatticeInput, ringRadius: number, wireRadius: number): LatticePoints {
  checkLength('ring radius', ringRadius);
  checkLength('wire radius', wireRadius);
  checkCount('ring radius', ringRadius, estimateRingCount(coveredArea(input), ringRadius));
  const report = input.onProgress ?? ((): void => {});
  const wire = wireRadius / ringRadius;

  const surface = buildSurface(input, ringRadius);
  const refined = refine(surface, CARRIER_STEP);
  const carrier = buildCarrier(refined, CARRIER_MERGE);
  report(0.1);
  drape(carrier, refined, Math.sin(TILT) + wire + PADDING);
  report(0.2);
  const sites = findSites(carrier, { step: RING_STEP, row: ROW_STEP }, input.flow, (share) =>
    report(0.2 + 0.4 * share),
  );
  const anchors = findAnchors(surface, sites.positions, sites.homes);
  const axes = tiltedAxes(sites);
  relaxRings(sites, axes, anchors, wire, (share) => report(0.6 + 0.4 * share));
  report(1);
  return {
    count: sites.homes.length,
    triangles: anchors.triangles.map((triangle) => surface.sources[triangle]),
    weights: anchors.weights,
    offsets: new Float32Array(sites.positions.map((value, at) => (value - anchors.positions[at]) * ringRadius)),
    axes: new Float32Array(axes),
    tangents: new Float32Array(makeTangents(sites.tangents, axes)),
  };
}

function tiltedAxes({ normals, tangents, parities }: Sites): Float64Array {
  const alongRows = crossAll(normals, tangents);
  const axes = new Float64Array(normals.length);
  for (let ring = 0; ring < parities.length; ring++) {
    addScaled(axes, ring, normals, ring, Math.cos(TILT));
    addScaled(axes, ring, alongRows, ring, Math.sin(parities[ring] ? -TILT : TILT));
  }
  return axes;
}
