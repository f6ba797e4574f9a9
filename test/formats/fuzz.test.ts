import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';

test('damaged files load or are refused; `npm run fuzz` tries many more', () => {
  const words = ['--import', 'tsx', 'scripts/fuzz.ts', '--seed', '1', '--inputs', '60'];
  const { status, stdout, stderr } = spawnSync(process.execPath, words, { encoding: 'utf8' });
  expect(status, stderr).toBe(0);
  // A reader that loaded none of its inputs would have been tried no further than its first check.
  const rows = stdout.trim().split('\n');
  expect(rows.filter((row) => /: [1-9]\d* loaded, \d+ refused, 0 faults$/.test(row))).toHaveLength(14);
});
