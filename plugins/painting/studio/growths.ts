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
  fields: Record<string, unknown>;
}

const GROWTHS: Record<GrowthName, Growth> = {
  scales: {
    component: 'resurface',
    color: '#0c4a30',
    across: 70,
    fields: {
      element: 'dragonScale',
      scale: 0.85,
      tilt: 12,
      jitter: { color: 0.3, hue: 0.05 },
      material: { color: '#1f8a5b', metallic: 0.6, roughness: 0.3 },
    },
  },
  mail: { component: 'chainMail', color: '#17181c', fields: {} },
  cobbles: { component: 'pebbles', color: '#55504a', fields: { material: { color: '#8b8378', roughness: 0.5 } } },
  studs: {
    component: 'resurface',
    color: '#5a2c12',
    across: 60,
    fields: { element: 'stud', scale: 0.42, material: { color: '#f0b85a', metallic: 1, roughness: 0.25 } },
  },
  spikes: {
    component: 'resurface',
    color: '#28306a',
    across: 45,
    fields: {
      element: 'spike',
      scale: 0.6,
      jitter: { size: 0.25 },
      material: { color: '#d5dbe3', metallic: 1, roughness: 0.22 },
    },
  },
  leaves: {
    component: 'resurface',
    color: '#3c5a0a',
    across: 70,
    fields: {
      element: 'leaf',
      scale: 0.7,
      tilt: 28,
      offset: 0.6,
      jitter: { size: 0.35, turn: 180, tilt: 18, color: 0.55, hue: 0.1 },
      material: { color: '#4a7426', roughness: 0.5, specular: 0.5 },
    },
  },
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
  const { component, color, across, fields } = GROWTHS[name];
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
