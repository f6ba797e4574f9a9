import { NumberList } from '../../support/number-list.js';
import type { PolygonMesh, Vec3 } from '../polygon-mesh.js';

export interface Corner {
  /** Corners with the same key share a vertex. Keys are exact where positions, which are rounded, would not be. */
  key: number;
  position: Vec3;
  normal: Vec3;
  uv: [number, number];
}

/** Collects faces into a welded mesh with normals and texture coordinates. */
export class MeshBuilder {
  private readonly vertexOfKey = new Map<number, number>();
  private readonly positions = new NumberList(Float32Array);
  private readonly faceEnds = new NumberList(Uint32Array);
  private readonly cornerVertices = new NumberList(Uint32Array);
  private readonly cornerUvs = new NumberList(Float32Array);
  private readonly cornerNormals = new NumberList(Float32Array);

  addFace(corners: Corner[]): void {
    for (const { key, position, normal, uv } of corners) {
      let vertex = this.vertexOfKey.get(key);
      if (vertex === undefined) {
        vertex = this.vertexOfKey.size;
        this.vertexOfKey.set(key, vertex);
        this.positions.pushAll(position);
      }
      this.cornerVertices.push(vertex);
      this.cornerNormals.pushAll(normal);
      this.cornerUvs.pushAll(uv);
    }
    this.faceEnds.push(this.cornerVertices.length);
  }

  /** Adds quads that face along column × row. A row whose keys are all the same is a pole, and gets triangles. */
  addGrid(columns: number, rows: number, cornerAt: (column: number, row: number) => Corner): void {
    const cornersOf = (row: number): Corner[] =>
      Array.from({ length: columns + 1 }, (_, column) => cornerAt(column, row));
    let below = cornersOf(0);
    for (let row = 0; row < rows; row++) {
      const above = cornersOf(row + 1);
      for (let column = 0; column < columns; column++) {
        const [a, b, c, d] = [below[column], below[column + 1], above[column + 1], above[column]];
        if (a.key === b.key) this.addFace([cornerAt(column + 0.5, row), c, d]);
        else if (c.key === d.key) this.addFace([a, b, cornerAt(column + 0.5, row + 1)]);
        else this.addFace([a, b, c, d]);
      }
      below = above;
    }
  }

  finish(): PolygonMesh {
    const faceStarts = new Uint32Array(this.faceEnds.length + 1);
    faceStarts.set(this.faceEnds.toArray(), 1);
    return {
      positions: this.positions.toArray(),
      faceStarts,
      cornerVertices: this.cornerVertices.toArray(),
      cornerUvs: this.cornerUvs.toArray(),
      uvOrigin: 'bottom',
      cornerNormals: this.cornerNormals.toArray(),
    };
  }
}
