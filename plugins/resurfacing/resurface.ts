import { defineComponent, type LoadContext, Material, Mesh, z } from '../../engine/index.js';
import { type Finish, InputError, linearToSrgb, type MeshAsset } from '../../engine/toolkit.js';
import { loadForm } from './elements/element.js';
import type { Form } from './elements/form.js';
import { Layer, type PaletteEntry } from './layer.js';
import { type Sites, siteWriter, spotsOf } from './placement/placement.js';
import { type ChosenSpot, chooseSpots, finishOf, selectionKey } from './placement/selection.js';
import { loadSurfaceMap } from './placement/surface-map.js';

/** Exports carry an element's id as a 32-bit float, which holds whole numbers up to here. */
const MAX_IDS = 2 ** 24;

/** The elements of one layer that are of one kind. */
export interface Growth {
  layer: Layer;
  form: Form;
  resolution: [number, number];
  scale: number;
  finish: Finish;
  sites: Sites;
  /** Added to each site's id, which keeps ids unique across layers. */
  firstId: number;
  /** The first id that this layer leaves free. */
  endId: number;
}

function nearestEntry(colors: number[][], texel: number[]): number {
  const distances = colors.map((color) => Math.hypot(...color.map((value, channel) => value - texel[channel])));
  return distances.indexOf(Math.min(...distances));
}

/** The layer's sites, for each entry of its palette. They do not depend on the numbers that a user drags. */
function loadSites(
  layer: Layer,
  mesh: MeshAsset,
  at: PropertyKey[],
  context: LoadContext,
): Promise<{ byKind: Sites[]; idSpan: number }> {
  const { placement, flow, controlMap } = layer;
  const seed = typeof placement === 'object' ? layer.seed : 0;
  const colors = controlMap?.palette.map(({ color }) => color.map(linearToSrgb));
  const key = JSON.stringify([
    'sites',
    mesh.key,
    placement,
    seed,
    flow,
    controlMap?.src,
    colors,
    selectionKey(layer, context),
  ]);
  return context.share(key, async () => {
    const spots = await context.at([...at, 'placement'], () => spotsOf(mesh, placement, seed));
    const chosen = await chooseSpots(layer, mesh, spots, at, context);
    let byKind = [chosen];
    if (controlMap && colors) {
      const map = await loadSurfaceMap(mesh, controlMap.src, [...at, 'controlMap'], context);
      byKind = colors.map((): ChosenSpot[] => []);
      for (const each of chosen) byKind[nearestEntry(colors, map.texelAt(spots.blendOf(each.spot)))].push(each);
    }
    const toSites = await context.at([...at, 'flow'], () => siteWriter(mesh, placement, spots, flow));
    return { byKind: byKind.map(toSites), idSpan: spots.idSpan };
  });
}

async function loadLayers(value: Layer | Layer[], context: LoadContext): Promise<Growth[]> {
  const mesh = context.loaded(Mesh);
  const growths: Growth[] = [];
  let firstId = 0;
  for (const [index, layer] of [value].flat().entries()) {
    const at = Array.isArray(value) ? [index] : [];
    const { idSpan } = await loadSites(layer, mesh, at, context);
    const kinds: Partial<PaletteEntry>[] = layer.controlMap?.palette ?? [{}];
    for (const [
      kind,
      { element, material = layer.material, scale = layer.scale, resolution = layer.resolution },
    ] of kinds.entries()) {
      if (element === null) continue;
      const place = element ? [...at, 'controlMap', 'palette', kind, 'element'] : [...at, 'element'];
      const form = await loadForm(element ?? layer.element, place, context);
      const sites = (await loadSites({ ...layer, material }, mesh, at, context)).byKind[kind];
      const finish = finishOf({ ...layer, material }, context);
      if (sites.count > 0)
        growths.push({
          layer,
          form,
          resolution: resolution ?? form.resolution,
          scale,
          finish,
          sites,
          firstId,
          endId: firstId + idSpan,
        });
    }
    firstId += idSpan;
    await context.at(at, () => {
      if (firstId > MAX_IDS)
        throw new InputError(`an entity can have ${MAX_IDS} elements, and this one would have ${firstId}`);
    });
  }
  return growths;
}

export const Resurface = defineComponent({
  name: 'resurface',
  description: "Grows elements on the entity's mesh. It is one layer, or a list of layers.",
  schema: z.union([Layer, z.array(Layer).max(64)]),
  needs: [Mesh],
  reads: [Material],
  load: loadLayers,
});
