import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { isNodeTooOld, OLDEST_NODE } from '../../scripts/setup/node-version.mjs';
import { CHECKOUT, createSandbox, lacksShell } from './sandbox.js';

const node = (...args: string[]) => spawnSync(process.execPath, args, { cwd: CHECKOUT, encoding: 'utf8' });

describe('the version of Node', () => {
  test('has the floor that package.json states', () => {
    const { engines } = JSON.parse(readFileSync(join(CHECKOUT, 'package.json'), 'utf8'));
    expect(engines.node).toBe(`>=${OLDEST_NODE.major}.${OLDEST_NODE.minor}`);
    expect(['18.20.4', '20.18.3', '20.19.0', '22.0.0'].map(isNodeTooOld)).toEqual([true, true, false, false]);
  });

  test('is refused in one line when too old', () => {
    const pretend = 'data:text/javascript,Object.defineProperty(process.versions,"node",{value:"18.19.0"})';
    const { status, stderr } = node('--import', pretend, 'scripts/start.mjs', 'start');
    expect(stderr).toMatch(/^Resurface needs Node 20\.19 or later, and this is 18\.19\.0\..*\n$/);
    expect(status).toBe(1);
  });
});

describe.skipIf(lacksShell)("CI's closing line", () => {
  const file = (status: string, ...tests: string[]) => ({
    status,
    assertionResults: tests.map((status) => ({ status })),
  });

  test.each([
    ['skipped tests', [file('passed', 'passed', 'skipped', 'todo')], '1 passed, 0 failed, 2 skipped', 0],
    ['failed tests', [file('failed', 'passed', 'failed', 'failed')], '1 passed, 2 failed, 0 skipped', 1],
    ['a file that does not load', [file('passed', 'passed'), file('failed')], '1 passed, 1 failed, 0 skipped', 1],
    ['a run with no report', undefined, '0 passed, 1 failed, 0 skipped', 1],
  ])('counts %s', (_, testResults, line, expectedStatus) => {
    const box = createSandbox();
    if (testResults) box.write('report.json', { testResults });
    const { status, stdout } = node('scripts/setup/count-tests.mjs', box.path('report.json'));
    expect(stdout.trimEnd().split('\n').at(-1)).toBe(line);
    expect(status).toBe(expectedStatus);
  });
});
