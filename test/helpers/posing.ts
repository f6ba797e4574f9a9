import { Matrix3, Vector3 } from 'three';

/** An element follows its triangle exactly while that stays within about 37° of where the joints alone would take it. */
const LEASH = 0.8;
const TINY = 1e-30;

/** An element's triangle in one pose. */
export interface PosedTriangle {
  corners: [Vector3, Vector3, Vector3];
  /** The barycentric blend of the three unit vertex normals, not scaled to unit length. */
  normal: Vector3;
}

/**
 * The reference for the rotation that carries a lattice element's offset and frame from the rest pose into another.
 * `skin` is the barycentric blend of the three vertices' D, and `tangent` is the element's +X at rest.
 */
export function elementRotation(rest: PosedTriangle, posed: PosedTriangle, skin: Matrix3, tangent: Vector3): Matrix3 {
  const [restU, restV] = edgesOf(rest);
  const [u, v] = edgesOf(posed);
  const restFace = restU.clone().cross(restV);
  const face = u.clone().cross(v);
  const size = Math.max(restFace.length(), TINY);
  restFace.divideScalar(size);
  // The normal of a collapsing triangle fades out instead of swinging round.
  face.divideScalar(Math.max(size, face.length()));

  // Half the face's normal, which is true to the stretch, and half the smooth one, which is continuous over edges.
  const side = rest.normal.dot(restFace) < 0 ? -1 : 1;
  const restSum = restFace.clone().addScaledVector(rest.normal, side);
  const restUp = restSum.clone().normalize();
  const skinUp = restUp.clone().applyMatrix3(skin).normalize();
  const up = follow(face.clone().addScaledVector(posed.normal, side).divideScalar(restSum.length()), skinUp);

  // The tangent is carried by the triangle's own stretch and shear, so that a ring keeps facing its partners.
  const restAhead = flatten(tangent.clone(), restUp).normalize();
  const carried = face
    .multiplyScalar(restAhead.dot(restFace))
    .addScaledVector(u, restAhead.dot(restV.cross(restFace)) / size)
    .addScaledVector(v, -restAhead.dot(restU.cross(restFace)) / size);
  const skinAhead = flatten(restAhead.clone().applyMatrix3(skin), skinUp).normalize();
  skinAhead.addScaledVector(skinUp.clone().add(up), -skinAhead.dot(up) / (1 + skinUp.dot(up)));
  const ahead = follow(flatten(carried, up), skinAhead);

  return frameOf(ahead, up).multiply(frameOf(restAhead, restUp).transpose());
}

/** The direction of `wanted`, but never more than 52° from the unit vector `guide`, so that it cannot flip. */
function follow(wanted: Vector3, guide: Vector3): Vector3 {
  wanted.divideScalar(Math.max(wanted.length(), 1));
  return wanted.addScaledVector(guide, Math.max(LEASH - wanted.dot(guide), 0)).normalize();
}

function edgesOf({ corners: [a, b, c] }: PosedTriangle): [Vector3, Vector3] {
  return [b.clone().sub(a), c.clone().sub(a)];
}

function flatten(vector: Vector3, normal: Vector3): Vector3 {
  return vector.addScaledVector(normal, -vector.dot(normal));
}

function frameOf(x: Vector3, y: Vector3): Matrix3 {
  return new Matrix3().fromArray([...x, ...y, ...new Vector3().crossVectors(x, y)]);
}
