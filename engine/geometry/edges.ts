/** The edges of a mesh without their direction. Half-edges between the same two vertices share one. */
export interface Edges {
  /** Per half-edge: its edge. */
  ofHalfEdge: Uint32Array;
  /** Per edge: how many half-edges lie on it; 1 on a border, and 3 or more where it is not manifold. */
  uses: Uint32Array;
  /** Per edge: the first of those half-edges. */
  firstHalfEdges: Uint32Array;
}

/** Takes linear time whatever the valence: half-edges are listed by their lower vertex, then met by their higher. */
export function findEdges(cornerVertices: Uint32Array, edgeNext: Uint32Array, vertices: number): Edges {
  const halfEdges = cornerVertices.length;
  const listHeads = new Int32Array(vertices).fill(-1);
  const listLinks = new Int32Array(halfEdges);
  for (let halfEdge = halfEdges - 1; halfEdge >= 0; halfEdge--) {
    const lower = Math.min(cornerVertices[halfEdge], cornerVertices[edgeNext[halfEdge]]);
    listLinks[halfEdge] = listHeads[lower];
    listHeads[lower] = halfEdge;
  }

  const ofHalfEdge = new Uint32Array(halfEdges);
  const uses = new Uint32Array(halfEdges);
  const firstHalfEdges = new Uint32Array(halfEdges);
  const latestEdgeTo = new Int32Array(vertices).fill(-1);
  let count = 0;
  for (let lower = 0; lower < vertices; lower++) {
    const firstEdgeOfList = count;
    for (let halfEdge = listHeads[lower]; halfEdge >= 0; halfEdge = listLinks[halfEdge]) {
      const higher = Math.max(cornerVertices[halfEdge], cornerVertices[edgeNext[halfEdge]]);
      if (latestEdgeTo[higher] < firstEdgeOfList) {
        firstHalfEdges[count] = halfEdge;
        latestEdgeTo[higher] = count++;
      }
      ofHalfEdge[halfEdge] = latestEdgeTo[higher];
      uses[latestEdgeTo[higher]]++;
    }
  }
  return { ofHalfEdge, uses: uses.subarray(0, count), firstHalfEdges: firstHalfEdges.subarray(0, count) };
}
