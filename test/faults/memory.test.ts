import { describe, expect, test } from 'vitest';
import { chooseDevice, surveyDevices } from '../../engine/gpu/adapters.js';
import { CapacityError } from '../../index.js';
import { cameraAt, capture, differingPixels, useApp } from '../helpers/gpu.js';
import { createProject, isLinux, SMALL } from './helpers.js';

const app = useApp({ size: [96, 64] });
const device = chooseDevice(surveyDevices().devices);
const SCENE = [cameraAt([0, 0, 4]), { mesh: { primitive: 'sphere' }, resurface: {} }];

test('a buffer beyond what the device allows is refused with its size', async () => {
  const bytes = device.maxBufferBytes + 2 ** 20;
  const error = await app.useGraphics(({ gpu }) => gpu.createBuffer(bytes)).catch((thrown) => thrown);
  expect([error instanceof CapacityError, error.neededBytes]).toEqual([true, bytes]);
});

// The largest square picture. Padded to tiles it is over 2 GiB, which lavapipe really refuses and a large GPU may not.
describe.runIf(isLinux && device.kind === 'software')('on the software driver', () => {
  test('a picture that does not fit is refused, and the app draws as before', async () => {
    const before = await capture(app, SCENE);
    const { memory } = await app.statistics();
    await expect(app.capture({ size: [11585, 11585] })).rejects.toThrow(/no room for an image of \d+ MiB/);
    expect(differingPixels(await app.capture(), before)).toBe(0);
    expect((await app.statistics()).memory).toEqual(memory);
  });

  test.each([
    ['--size 11585x11585', 'unlimited', 'the GPU has no room for an image'],
    [SMALL, 8, 'ulimit -f'],
    ['--size 4000x4000', 400_000, 'ulimit -f'],
  ])('render %s, with files limited to %s blocks, ends in a message', async (flags, blocks, cause) => {
    const { run, list } = createProject();
    const ending = await run(`render scene.jsonc ${flags} --out a.png`, { shell: `ulimit -f ${blocks}; exec "$@"` });
    expect(ending).toMatchObject({ status: 1, stderr: expect.stringMatching(`^error: .*${cause}.*\n$`) });
    expect(list('work')).toEqual(['scene.jsonc']);
  });
});
