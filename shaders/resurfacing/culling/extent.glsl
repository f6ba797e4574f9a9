// Bounds things in two rounds: a box round them gives the centre, and then the farthest of them the radius.
#include "resurfacing/culling/visible.glsl"

struct Extent {
  vec3 low;
  vec3 high;
  vec3 normal;
  float size;
};

const Extent NO_EXTENT = Extent(vec3(3e38), vec3(-3e38), vec3(0.0), 0.0);

Extent joined(Extent a, Extent b) { return Extent(min(a.low, b.low), max(a.high, b.high), a.normal + b.normal, max(a.size, b.size)); }

void widen(inout Extent extent, Cluster part) {
  extent = joined(extent, Extent(part.sphere.xyz - part.sphere.w, part.sphere.xyz + part.sphere.w, part.normal, part.size));
}

Cluster clusterOf(Extent extent) { return Cluster(vec4(0.5 * (extent.low + extent.high), 0.0), extent.normal, extent.size, 1); }

void enclose(inout Cluster cluster, vec4 sphere) {
  cluster.sphere.w = max(cluster.sphere.w, distance(cluster.sphere.xyz, sphere.xyz) + sphere.w);
}
