import {
  builtInShader,
  type DetailDrawing,
  type ExportedMesh,
  type Frame,
  type LentDraw,
  type Part,
} from '../../../engine/toolkit.js';
import type { Compaction } from '../heap/compaction.js';
import { constantsOf } from '../kernels.js';
import { DrawPush, PlanRecord, SIZES } from '../layout.js';
import { facetsOfPart } from '../surface/facets.js';
import type { PaintedSurface } from '../surface/painted-surface.js';
import { PAINT_VIEWS } from '../views.js';
import { exportPart } from './export.js';

/** The variants of the base meshes that the plain one of draw.frag stands in for. */
const SOLID = ['PLAIN', 'COLORED', 'TEXTURED'];

/** Draws the facets that have paint, and leaves the rest to the base-mesh pass. Of a smooth surface it draws all. */
export class PaintDrawing implements DetailDrawing {
  readonly taken: bigint | 'all';

  constructor(
    private readonly surface: PaintedSurface,
    private readonly listed: Compaction,
  ) {
    this.taken = surface.settings.smooth ? 'all' : surface.takenTriangles.address;
  }

  draw({ commands, view }: Frame, { part, push, fragment, pipeline: options, key }: LentDraw): void {
    const { surface, listed } = this;
    const { pipelines, kind } = surface.kernels;
    if (!kind.isSmooth && surface.heaps.length === 0) return;
    const variant = fragment && SOLID.includes(fragment) ? undefined : fragment;
    const name = fragment && !variant ? 'solid' : key;
    const pipeline = pipelines.get(`draw ${name} ${Object.values(kind)}`, () => ({
      ...options,
      shaders: {
        task: builtInShader('painting/draw/draw.task'),
        mesh: builtInShader('painting/draw/draw.mesh'),
        ...(fragment && { fragment: builtInShader('painting/draw/draw.frag', variant) }),
      },
      constants: { ...options.constants, ...constantsOf(kind, +!fragment) },
    }));
    const [firstFacet, endFacet] = facetsOfPart(surface.mesh.facets, part);
    const constants = DrawPush.pack({
      ...{ ...push, firstFacet, endFacet },
      surface: surface.address,
      listed: listed.entries.address,
      plan: listed.plan.address,
      time: surface.time,
      showsAllocation: +(view === PAINT_VIEWS[0]),
    });
    if (kind.isSmooth)
      commands.drawMeshTasks(pipeline, constants, Math.ceil((endFacet - firstFacet) / SIZES.FACETS_PER_TASK));
    else commands.drawMeshTasksIndirect(pipeline, constants, listed.plan, PlanRecord.offsets.taskGroups);
  }

  export(part: Part): Promise<ExportedMesh[]> {
    return exportPart(this.surface, part);
  }
}
