import { type Entity, field, InputError, Mesh } from '../../../engine/index.js';
import { type MeshAsset, surfaceArea, type ToolHost, type Vec3 } from '../../../engine/toolkit.js';
import { worldScaleOf } from './rest-place.js';

export const GROWTH_NAMES = ['scales', 'mail', 'cobbles', 'studs', 'spikes', 'leaves'] as const;
export type GrowthName = (typeof GROWTH_NAMES)[number];

interface Growth {
  component: 'resurface' | 'chainMail' | 'pebbles';
  /** Of the paint that it grows on, which shows between its pieces. Each is far enough from the others to be told apart. */
  color: string;
  /** How many fit along the side of a square with the mesh's area. */
  across?: number;
  /** One of the component's, which `fields` add to. */
  preset?: string;
  fields?: Record<string, unknown>;
}

const GROWTHS: Record<GrowthName, Growth> = {
  scales: { component: 'resurface', color: '#0c4a30', across: 70, preset: 'dragon scales', fields: { scale: 0.85 } },
  mail: { component: 'chainMail', color: '#17181c' },
  cobbles: { component: 'pebbles', color: '#55504a', fields: { material: { color: '#8b8378', roughness: 0.5 } } },
  studs: { component: 'resurface', color: '#5a2c12', across: 60, preset: 'studs' },
  spikes: { component: 'resurface', color: '#28306a', across: 45, preset: 'spikes' },
  leaves: { component: 'resurface', color: '#3c5a0a', across: 70, preset: 'foliage' },
};

type Layer = { element?: unknown; mask?: { paint?: unknown; invert?: boolean } };

/** The colour that a layer's mask asks for; `fallback` where any will do, and none where it is not painted. */
function wantedColor({ mask }: Layer, fallback: string): Vec3 | undefined {
  if (!mask?.paint || mask.invert) return undefined;
  const given = field.color.safeParse(mask.paint).data;
  return given ?? field.color.parse((mask.paint as { color?: string }).color ?? fallback);
}

/** Gives the entity what is to grow, unless it has that already, and returns the colour of paint on which it does. */
export async function prepareGrowth(host: ToolHost, entity: Entity, name: GrowthName): Promise<Vec3> {
  const { component, color, across, preset, fields: own } = GROWTHS[name];
  const presets = host.world.components.find((each) => each.name === component)?.presets;
  const fields: Layer = { ...(presets?.[preset ?? ''] as Layer | undefined), ...own };
  const written = host.written(entity, component) as Layer | Layer[] | undefined;
  const layers = [written ?? []].flat();
  const known = layers
    .filter(({ element }) => element === fields.element)
    .map((layer) => wantedColor(layer, color))
    .find(Boolean);
  if (known) return known;
  if (written && component !== 'resurface')
    throw new InputError(`this entity's ${component} is not painted on; give it "mask": { "paint": true } first`);

  const { geometry } = host.world.loaded(entity, Mesh) as MeshAsset;
  const side = Math.sqrt(surfaceArea(geometry)) * worldScaleOf(host.world, entity);
  const layer = {
    ...fields,
    ...(across && { placement: { type: 'lattice', spacing: Number((side / across).toPrecision(2)) } }),
    mask: { paint: name === 'mail' ? color : { color, threshold: 0.25, minSize: 0.45 } },
  };
  if (Array.isArray(written)) await host.edit(entity, [component, written.length], layer);
  else await host.edit(entity, [component], written ? [written, layer] : layer);
  return field.color.parse(color);
}
