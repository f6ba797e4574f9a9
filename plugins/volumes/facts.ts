import { InputError } from '../../engine/toolkit.js';
import { gridFormatOf } from './file-kinds.js';
import { readVolume } from './scans/read-volume.js';
import { spacingOf } from './scans/volume.js';
import { placedBounds } from './vox/placement.js';
import { readVox } from './vox/read-vox.js';

async function voxFacts(file: string): Promise<object> {
  const { models, placements } = await readVox(file);
  const colors = new Set<number>();
  for (const { voxels } of models) for (let at = 3; at < voxels.length; at += 4) colors.add(voxels[at]);
  return {
    kind: 'vox',
    models: models.length,
    voxels: models.reduce((sum, { voxels }) => sum + voxels.length / 4, 0),
    placedModels: placements.length,
    placedVoxels: placements.reduce((sum, { model }) => sum + model.voxels.length / 4, 0),
    colors: colors.size,
    bounds: placedBounds(placements),
  };
}

/** What `resurface inspect` tells of a volume or voxel file. */
export async function gridFacts(file: string, rawLayout?: string): Promise<object> {
  const format = gridFormatOf(file, rawLayout);
  if (format === 'vox' && rawLayout === undefined) return voxFacts(file);
  if (rawLayout !== undefined && format !== undefined && format !== 'raw')
    throw new InputError('--raw is for data without a header, and this format has one', { file });
  const volume = await readVolume(file, rawLayout);
  const { dimensions, type, slope, intercept, range, indexToPhysical, seriesLength } = volume;
  return {
    kind: 'volume',
    format: format ?? 'raw',
    dimensions,
    spacing: spacingOf(volume),
    min: range[0],
    max: range[1],
    type,
    slope,
    intercept,
    indexToPhysical,
    seriesLength,
  };
}
