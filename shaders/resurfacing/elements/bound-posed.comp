#version 460
// Bounds clusters by the posed vertices that their elements lie between, so that hidden ones need not be placed.
#extension GL_GOOGLE_include_directive : require
#include "resurfacing/culling/extent.glsl"

layout(local_size_x = COMPUTE_GROUP_SIZE) in;
PUSH_CONSTANTS(HullPush);

void main() {
  Placing placing = push.placing.at[0];
  HalfEdges mesh = placing.posed.at[0];
  uint index = groupIndex() * COMPUTE_GROUP_SIZE + gl_LocalInvocationIndex;
  if (index * CLUSTER_ITEMS >= placing.count) return;
  Hull hull = HullArray(push.hulls).at[index];
  float size = hull.size * placing.scale * (1.0 + placing.sizeJitter);
  Extent extent = NO_EXTENT;
  for (uint at = hull.firstVertex; at < hull.endVertex; at++) {
    uint vertex = push.hullVertices.at[at];
    widen(extent, Cluster(vec4(mesh.positions.at[vertex], 0.0), mesh.vertexNormals.at[vertex], size, 1));
  }
  Cluster cluster = clusterOf(extent);
  for (uint at = hull.firstVertex; at < hull.endVertex; at++) {
    enclose(cluster, vec4(mesh.positions.at[push.hullVertices.at[at]], hull.slack + abs(placing.offset) * size));
  }
  cluster.isPlaced = push.isPlaced;
  ClusterArray(push.clusters).at[index] = cluster;
}
