import { join } from 'node:path';

/** The folder of public test data. Tests that need it use `describe.skipIf(!testData)`. */
export const testData: string | undefined = process.env.RESURFACE_TEST_DATA || undefined;

// Written directly, since the test runner hides the console of a file whose tests are all skipped.
if (!testData) process.stderr.write('RESURFACE_TEST_DATA is not set, so tests on public data are skipped.\n');

export function dataPath(relative: string): string {
  if (!testData) throw new Error(`RESURFACE_TEST_DATA is not set, so ${relative} cannot be found`);
  return join(testData, relative);
}
