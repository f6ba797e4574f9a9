// Prints the closing line of a CI run from the JSON report of vitest that the first argument names.
import { readJson } from './json.mjs';

/** @typedef {{ status: string, assertionResults: { status: string }[] }} FileResult */

/** @type {{ testResults: FileResult[] } | undefined} */
const report = readJson(process.argv[2]);

const statuses = (report?.testResults ?? []).flatMap((file) => {
  const own = file.assertionResults.map(({ status }) => status);
  // A file that does not load, or whose hook throws, fails with no failed test.
  return file.status === 'failed' && !own.includes('failed') ? [...own, 'failed'] : own;
});
const passed = statuses.filter((status) => status === 'passed').length;
let failed = statuses.filter((status) => status === 'failed').length;
const skipped = statuses.length - passed - failed;

if (!report) {
  console.log('The tests did not run to their end, which counts as one failure.');
  failed = 1;
}
console.log(`${passed} passed, ${failed} failed, ${skipped} skipped`);
process.exitCode = failed > 0 ? 1 : 0;
