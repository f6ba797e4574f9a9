// Where a site is, in the rest pose or in the entity's pose.

layout(constant_id = 0) const bool IS_POSED = false;

Placing placing;
HalfEdges rest;
HalfEdges posed;

// Reads what all sites share. Before any branch, a software driver does that once and not for each invocation.
void beginPlacing(PlacingArray record) {
  placing = record.at[0];
  rest = placing.rest.at[0];
  posed = placing.posed.at[0];
}

struct Anchor {
  vec3 position;
  vec3 normal;
  // Need not be of unit length, nor quite at right angles to the normal.
  vec3 tangent;
  // At rest, so that elements keep their size.
  float area;
};

const vec3 UP = vec3(0.0, 1.0, 0.0);

vec3 flatten(vec3 v, vec3 normal) { return v - normal * dot(v, normal); }

// The joints turn the tangent, and the shortest turn from their normal to the true one does the rest. Unlike a
// projection, that cannot make an element spin when its face is sheared or squashed.
vec3 carryTangent(vec3 tangent, vec3 restNormal, mat3 skin, vec3 normal) {
  vec3 skinNormal = normalizeOr(skin * restNormal, normal);
  vec3 ahead = normalizeOr(flatten(skin * flatten(tangent, restNormal), skinNormal), tangent);
  return ahead - (skinNormal + normal) * (dot(ahead, normal) / max(1.0 + dot(skinNormal, normal), 1e-3));
}

Anchor faceAnchor(uint face, vec3 tangent) {
  vec3 normal = posed.faceNormals.at[face];
  if (IS_POSED) {
    mat3 skin = mat3(0.0);
    for (uint corner = rest.faceStarts.at[face]; corner < rest.faceStarts.at[face + 1]; corner++) {
      skin += placing.deformations.at[rest.cornerVertices.at[corner]];
    }
    tangent = carryTangent(tangent, rest.faceNormals.at[face], skin, normal);
  }
  return Anchor(posed.faceCenters.at[face], normal, tangent, rest.faceAreas.at[face]);
}

Anchor vertexAnchor(uint vertex, vec3 tangent) {
  vec3 normal = posed.vertexNormals.at[vertex];
  if (IS_POSED) tangent = carryTangent(tangent, rest.vertexNormals.at[vertex], placing.deformations.at[vertex], normal);
  return Anchor(posed.positions.at[vertex], normal, tangent, rest.vertexAreas.at[vertex]);
}

vec3 meanNormal(HalfEdges mesh, uvec2 faces, vec2 areas) {
  mat2x3 normals = mat2x3(mesh.faceNormals.at[faces.x], mesh.faceNormals.at[faces.y]);
  return normalizeOr(normals * areas, normals[0]);
}

Anchor edgeAnchor(uint edge, vec3 tangent) {
  uint twin = rest.edgeTwins.at[edge];
  uvec2 faces = uvec2(rest.edgeFaces.at[edge], rest.edgeFaces.at[twin == ~0u ? edge : twin]);
  uvec2 ends = uvec2(rest.cornerVertices.at[edge], rest.cornerVertices.at[rest.edgeNext.at[edge]]);
  vec2 areas = vec2(rest.faceAreas.at[faces.x], rest.faceAreas.at[faces.y]);
  vec3 normal = meanNormal(posed, faces, areas);
  if (IS_POSED) {
    tangent = carryTangent(tangent, meanNormal(rest, faces, areas), placing.deformations.at[ends.x] + placing.deformations.at[ends.y], normal);
  }
  return Anchor(0.5 * (posed.positions.at[ends.x] + posed.positions.at[ends.y]), normal, tangent, 0.5 * (areas.x + areas.y));
}

// The direction of `wanted`, but never more than 52 degrees from the unit vector `guide`, so that it cannot flip.
vec3 follow(vec3 wanted, vec3 guide) {
  wanted /= max(length(wanted), 1.0);
  return normalize(wanted + guide * max(0.8 - dot(wanted, guide), 0.0));
}

mat3 gather(Vec3Array values, uvec3 at) { return mat3(values.at[at.x], values.at[at.y], values.at[at.z]); }

// The rotation of a point within a triangle. It follows the triangle's own stretch and shear, which keeps a ring facing
// its partners, for as long as that stays near where the joints alone would take it.
mat3 pointRotation(uvec3 vertices, vec3 weights, vec3 tangent) {
  mat3 from = gather(rest.positions, vertices);
  mat3 to = gather(posed.positions, vertices);
  float unit = 1.0 / max(largest(abs(from[1] - from[0]) + abs(from[2] - from[0])), 1e-30);
  mat2x3 restSides = mat2x3(from[1] - from[0], from[2] - from[0]) * unit;
  mat2x3 sides = mat2x3(to[1] - to[0], to[2] - to[0]) * unit;
  vec3 restFace = cross(restSides[0], restSides[1]);
  float size = max(length(restFace), 1e-20);
  restFace /= size;
  // The normal of a collapsing triangle fades out instead of swinging round.
  vec3 face = cross(sides[0], sides[1]);
  face /= max(size, length(face));
  mat3 skin = placing.deformations.at[vertices.x] * weights.x + placing.deformations.at[vertices.y] * weights.y + placing.deformations.at[vertices.z] * weights.z;

  // Half the face's normal, which is true to the stretch, and half the smooth one, which is continuous over edges.
  vec3 restSmooth = gather(rest.vertexNormals, vertices) * weights;
  float side = dot(restSmooth, restFace) < 0.0 ? -1.0 : 1.0;
  vec3 restSum = restFace + side * restSmooth;
  vec3 restUp = normalizeOr(restSum, UP);
  vec3 up = follow((face + side * (gather(posed.vertexNormals, vertices) * weights)) / max(length(restSum), 1e-6), normalizeOr(skin * restUp, restUp));

  vec3 restAhead = normalizeOr(flatten(tangent, restUp), normalizeOr(restSides[0], UP));
  vec2 shares = vec2(dot(restAhead, cross(restSides[1], restFace)), dot(restAhead, cross(restFace, restSides[0]))) / size;
  vec3 carried = sides * shares + face * dot(restAhead, restFace);
  vec3 ahead = follow(flatten(carried, up), carryTangent(restAhead, restUp, skin, up));
  return mat3(ahead, up, cross(ahead, up)) * transpose(mat3(restAhead, restUp, cross(restAhead, restUp)));
}

Anchor pointAnchor(SurfacePoint point, vec3 tangent) {
  vec3 weights = vec3(1.0 - point.weights.x - point.weights.y, point.weights);
  mat3 rotation = IS_POSED ? pointRotation(point.vertices, weights, tangent) : mat3(1.0);
  vec3 position = gather(posed.positions, point.vertices) * weights + rotation * point.offset;
  return Anchor(position, normalizeOr(rotation * point.normal, UP), rotation * tangent, placing.spacing * placing.spacing);
}

Anchor anchorOf(Site site, uint index) {
  if (placing.anchoring == ANCHOR_POINTS) return pointAnchor(placing.points.at[index], site.tangent);
  if (placing.anchoring == ANCHOR_EDGES) return edgeAnchor(site.id, site.tangent);
  if (site.id < placing.faceCount) return faceAnchor(site.id, site.tangent);
  return vertexAnchor(site.id - placing.faceCount, site.tangent);
}
