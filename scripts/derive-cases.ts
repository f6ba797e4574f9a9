/** Derives the marching-cubes case table that isosurfaces use. */
import { join } from 'node:path';
import { writeFileAtomically } from '../engine/support/files.js';
import { PACKAGE_FOLDER } from '../engine/support/package-folder.js';
import { casesSource } from './marching-cubes/derive.js';

await writeFileAtomically(join(PACKAGE_FOLDER, 'plugins/volumes/isosurface/cases.ts'), casesSource());
