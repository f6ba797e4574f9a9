/** Writes the component reference and the JSON schema of scene files. */
import { join } from 'node:path';
import { writeFileAtomically } from '../engine/support/files.js';
import { PACKAGE_FOLDER } from '../engine/support/package-folder.js';
import { referencePages } from './reference/pages.js';

for (const [path, text] of Object.entries(referencePages()))
  await writeFileAtomically(join(PACKAGE_FOLDER, path), text);
