/** Adds what is new to the reports of the public surface. A line that has changed or gone needs --accept-changes. */
import { join } from 'node:path';
import { writeFileAtomically } from '../engine/support/files.js';
import { PACKAGE_FOLDER } from '../engine/support/package-folder.js';
import { BREAK_ADVICE, compareReports, REPORTS, reportText, storedReport } from './surface/reports.js';

for (const [path, lines] of Object.entries(REPORTS)) {
  const text = reportText(lines());
  const { lost, added } = compareReports(storedReport(path), text);
  if (lost.length > 0 && !process.argv.includes('--accept-changes')) {
    console.error(`${path}: ${BREAK_ADVICE}:\n${lost.map((line) => `  ${line}`).join('\n')}`);
    process.exitCode = 1;
    continue;
  }
  await writeFileAtomically(join(PACKAGE_FOLDER, path), text);
  console.log(`${path}: ${added.length} lines added, ${lost.length} removed`);
}
