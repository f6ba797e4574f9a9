/** Fits linearly transformed cosines to the engine's glossy lobes, and writes the tables that area lights use. */
import { join } from 'node:path';
import { writeFileAtomically } from '../engine/support/files.js';
import { PACKAGE_FOLDER } from '../engine/support/package-folder.js';
import { LobeRecord, LTC_FILE, LTC_SIZE } from '../plugins/area-lights/layout.js';
import { fitRow } from './ltc/fit.js';
import { ggxLobe, phongLobe } from './ltc/lobes.js';

const rows = [ggxLobe, phongLobe].flatMap((lobeAt) =>
  Array.from({ length: LTC_SIZE }, (_, row) => fitRow(lobeAt(row / (LTC_SIZE - 1)))),
);
await writeFileAtomically(join(PACKAGE_FOLDER, LTC_FILE), new Uint8Array(LobeRecord.packAll(rows.flat()).buffer));
