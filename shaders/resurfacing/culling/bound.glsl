// The `main` that bounds one cluster of placed items in each invocation. The file that includes it defines `itemAt`.

layout(local_size_x = COMPUTE_GROUP_SIZE) in;

void main() {
  uint index = groupIndex() * COMPUTE_GROUP_SIZE + gl_LocalInvocationIndex;
  uint first = index * CLUSTER_ITEMS;
  uint end = min(first + CLUSTER_ITEMS, push.itemCount);
  if (first >= end) return;
  Extent extent = NO_EXTENT;
  for (uint at = first; at < end; at++) widen(extent, itemAt(push.order.at[at]));
  Cluster cluster = clusterOf(extent);
  for (uint at = first; at < end; at++) enclose(cluster, itemAt(push.order.at[at]).sphere);
  push.clusters.at[index] = cluster;
}
