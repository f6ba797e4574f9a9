import { existsSync, writeFileSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { type Browser, chromium } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import {
  Animator,
  AreaLight,
  defineComponent,
  definePlugin,
  field,
  Isosurface,
  Material,
  Mesh,
  Resurface,
  z,
} from '../../index.js';
import { useApp, useScratch } from '../helpers/gpu.js';
import { nrrdOf, sampled } from '../isosurface/helpers.js';
import { eventually, inspect, SCENE } from './helpers.js';

const executablePath =
  process.env.CHROMIUM ??
  (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => ['chromium', 'chromium-browser'].map((name) => join(folder, name)))
    .find((path) => existsSync(path));
if (!executablePath) console.warn("Skipping the inspector's page: install Chromium, or set CHROMIUM to its path.");
const FLAGS = ['gpu', 'quic', 'background-networking', 'component-update', 'sync'].map((name) => `--disable-${name}`);

const Branch = z.strictObject({
  length: z.number().default(1),
  get twigs() {
    return z.array(Branch).default([]);
  },
});
const Wind = defineComponent({
  name: 'wind',
  description: 'Blows.',
  schema: z.strictObject({
    force: z.int().min(0).max(12).default(3).describe('In Beaufort.'),
    from: z.enum(['north', 'south']).default('north'),
    heading: field.direction.optional(),
    gusts: z.record(z.string(), z.number()).default({}),
    tree: Branch.prefault({}),
  }),
  presets: { storm: { force: 10 } },
});

// On a busy machine, an input made just as the page refreshes its controls is sometimes lost.
describe.skipIf(!executablePath)('the page', { retry: 1 }, () => {
  const app = useApp({ plugins: [definePlugin({ name: 'weather', components: [Wind] })] });
  const scratch = useScratch();
  const ball = (component) => app.get(app.find('ball'), component);
  let browser: Browser;
  let count = 0;
  beforeAll(async () => {
    browser = await chromium.launch({ executablePath, args: FLAGS });
  });
  afterAll(() => browser?.close());

  async function open(text = SCENE, name = 'ball') {
    const file = scratch.write(`scene-${count++}.jsonc`, text);
    const served = await inspect(app, file);
    const page = await browser.newPage({ viewport: { width: 900, height: 480 }, reducedMotion: 'reduce' });
    const complaints = [];
    page.on('pageerror', (error) => complaints.push(error.message));
    page.on('console', (message) => /Content Security/.test(message.text()) && complaints.push(message.text()));
    onTestFinished(async () => {
      await page.close();
      expect(complaints).toEqual([]);
    });
    await page.goto(served.url);
    if (name) await page.getByRole('treeitem', { name }).click();
    const row = (path) => page.locator(`[data-path="${path}"]`);
    return {
      ...served,
      file,
      page,
      row,
      type: async (path, value) => {
        await row(path).locator('input').first().fill(value);
        await page.keyboard.press('Enter');
      },
      choose: (path, label) => row(path).locator('select').first().selectOption({ label }),
      menu: (path, label) => row(path).locator('> .row-tools select').selectOption({ label }),
      /** The strongest channel in the middle of the picture. */
      hue: () =>
        page.locator('#picture').evaluate((canvas) => {
          const pixel = [...canvas.getContext('2d').getImageData(canvas.width / 2, canvas.height / 2, 1, 1).data].slice(
            0,
            3,
          );
          return Math.max(...pixel) > 30 ? ['red', 'green', 'blue'][pixel.indexOf(Math.max(...pixel))] : 'none';
        }),
    };
  }

  test('the brush paints with the mouse, and undo and Save take it in', async () => {
    const { viewer, page, type, choose, hue, onDisk } = await open(SCENE, '');
    await eventually(hue).toBe('red');
    await page.locator('[data-path="brush tool"] > button').click();
    await choose('brush tool.tool', 'color');
    // The server's answer refreshes the fields, and would overwrite what is typed before it.
    await eventually(() => page.locator('#help').textContent()).toContain('drag paints');
    await type('brush tool.color', '#0000ff');
    await eventually(() => viewer.tools.all[0].settings.color).toBe('#0000ff');
    const { x, y, width, height } = await page.locator('#picture').boundingBox();
    await page.mouse.move(x + width / 2 - 20, y + height / 2);
    await page.mouse.down();
    await page.mouse.move(x + width / 2 + 20, y + height / 2, { steps: 4 });
    await page.mouse.up();
    await eventually(hue).toBe('blue');
    await page.keyboard.press('Control+z');
    await eventually(hue).toBe('red');
    await page.keyboard.press('Control+Shift+z');
    await eventually(hue).toBe('blue');
    await page.getByRole('button', { name: 'Save' }).click();
    await eventually(onDisk).toMatch(/"src": "scene-\d+-ball.paint"/);
  });

  test('a changed control changes the picture, Save changes only that value, and undo restores it', async () => {
    const { page, type, hue, onDisk } = await open();
    await eventually(hue).toBe('red');
    await type('material.color', '#0000ff');
    await eventually(hue).toBe('blue');
    expect(onDisk()).toBe(SCENE);
    await page.keyboard.press('Control+s');
    await eventually(onDisk).toBe(SCENE.replace('#ff0000', '#0000ff'));
    await page.keyboard.press('Control+z');
    await eventually(hue).toBe('red');
    await page.getByRole('button', { name: 'Save' }).click();
    await eventually(onDisk).toBe(SCENE);
    await page.keyboard.press('Control+Shift+z');
    await eventually(hue).toBe('blue');
  });

  test("an isosurface's level is a slider over the data's range, from the level that was chosen", async () => {
    const ball = sampled(
      [16, 16, 16],
      (x, y, z) => (Math.hypot(x - 7.5, y - 7.5, z - 7.5) < 6 ? 1300 : 100),
      Int16Array,
    );
    const scan = {
      name: 'ball',
      isosurface: { src: scratch.write('ball.nrrd', nrrdOf([16, 16, 16], ball)) },
      material: { color: '#f00' },
    };
    const { page, row, type, hue } = await open(
      JSON.stringify({ environment: { background: '#000' }, entities: [scan] }),
    );
    await eventually(() => row('isosurface.level').locator('input').inputValue()).toBe('700');
    const { x, y, width, height } = await row('isosurface.level').locator('.tp-sldv_t').boundingBox();
    const level = () => app.get(app.find('ball'), Isosurface).level;
    await page.mouse.move(x + width / 2, y + height / 2);
    await page.mouse.down();
    await page.mouse.move(x + width + 20, y + height / 2);
    await eventually(level).toBe(1300);
    await eventually(hue).toBe('none');
    await page.mouse.move(x - 20, y + height / 2);
    await eventually(level).toBe(100);
    await eventually(hue).toBe('red');
    await page.mouse.up();
    await type('isosurface.level', '5000');
    await eventually(level).toBe(5000);
  });

  test('a drag is one step, a refused value changes nothing, and a reset gives the default', async () => {
    const { page, row, type } = await open();
    const slider = row('material.roughness').locator('.tp-sldv_t');
    await slider.hover();
    const box = await slider.boundingBox();
    await page.mouse.down();
    for (const share of [0.2, 0.8]) {
      await page.mouse.move(box.x + box.width * share, box.y + 5, { steps: 3 });
      await eventually(() => ball(Material).roughness).toBeCloseTo(share, 1);
    }
    await page.mouse.up();
    await page.keyboard.press('Control+z');
    await eventually(() => page.locator('#undo').isDisabled()).toBe(true);
    await type('material.roughness', '7');
    expect(await page.getByRole('alert').textContent()).toBe('material.roughness: must be at most 1, not 7');
    expect(await row('material.roughness').locator('input').inputValue()).toBe('0.5');
    expect(ball(Material).roughness).toBe(0.5);
    await row('material.roughness').getByRole('button', { name: 'Reset' }).click();
    await eventually(() => row('material.roughness').getAttribute('class')).not.toContain('written');
    expect(ball(Material).roughness).toBe(0.45);
  });

  test("a third party's component gets controls and presets", async () => {
    const { page, row, type, choose, menu } = await open();
    page.on('dialog', (dialog) => dialog.accept('noon'));
    await page.locator('#add-component').selectOption({ label: 'wind' });
    expect(await row('wind.force').getAttribute('title')).toBe('force: In Beaufort.');
    await choose('wind.from', 'south');
    // A preset is merged into the value that the page has been told of.
    await eventually(() => ball(Wind).from).toBe('south');
    await page.waitForTimeout(1000);
    await menu('wind', 'storm');
    await row('wind.heading').getByRole('button', { name: 'Set', exact: true }).click();
    for (const path of ['wind.gusts', 'wind.tree', 'wind.tree.twigs']) await row(path).locator('> button').click();
    await page.getByRole('button', { name: 'Add entry' }).click();
    await type('wind.gusts.noon', '250');
    await page.getByRole('button', { name: 'Add item' }).click();
    await type('wind.tree.twigs.1.length', '2');
    await eventually(() => ball(Wind)).toEqual({
      force: 10,
      from: 'south',
      heading: [0, 1, 0],
      gusts: { noon: 250 },
      tree: { length: 1, twigs: [{ length: 2, twigs: [] }] },
    });
  });

  test('an area light takes an outline and a hole to start from, and a preset', async () => {
    const { page, row, menu } = await open();
    await page.locator('#add-component').selectOption({ label: 'areaLight' });
    await row('areaLight.polygon').getByRole('button', { name: 'Set', exact: true }).click();
    await row('areaLight.holes').locator('> button').click();
    await row('areaLight.holes').getByRole('button', { name: 'Add item' }).click();
    await eventually(() => [ball(AreaLight).polygon?.length, ball(AreaLight).holes[0]?.length]).toEqual([3, 3]);
    await menu('areaLight', 'ring');
    await eventually(() => app.world.loaded(app.find('ball'), AreaLight).outline.area).toBeCloseTo(0.09 * Math.PI);
  });

  test('a name becomes an object, and a layer a list, as their controls ask', async () => {
    const { page, type, choose, menu, onDisk } = await open();
    await page.locator('#add-component').selectOption({ label: 'resurface' });
    await choose('resurface.element', 'cone');
    await type('resurface.element.height', '1.5');
    await eventually(() => ball(Resurface).element.height).toBe(1.5);
    await page.locator('[data-path="resurface.element.height"].written').waitFor();
    await menu('resurface', 'Change to a list');
    await page.locator('[data-path="resurface."]').getByRole('button', { name: 'Add item' }).click();
    await page.keyboard.press('Control+s');
    const line = '      "resurface": [{ "element": { "type": "cone", "height": 1.5 } }, {}],\n';
    await eventually(onDisk).toBe(SCENE.replace('*/ },\n', `$&${line}`));
  });

  test("a mesh's file takes the place of its primitive, and the reverse", async () => {
    scratch.write('triangle.obj', 'v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n');
    const { row, type, choose } = await open();
    await row('mesh').locator('> button').click();
    await type('mesh.src', 'triangle.obj');
    await row('mesh.primitive.segments').waitFor({ state: 'detached' });
    expect(ball(Mesh).src).toBe('triangle.obj');
    await choose('mesh.primitive', 'box');
    await eventually(() => ball(Mesh).primitive?.type).toBe('box');
  });

  test('names and errors stay text', async () => {
    const name = '<img src=x><b>bold</b>';
    const { page, file } = await open(SCENE.replace('ball"', `${name}"`), name);
    await eventually(() => page.locator('#name').inputValue()).toBe(name);
    writeFileSync(file, SCENE.replace('"camera": {}', `"${name}": {}`));
    expect(await page.getByRole('alert').textContent()).toContain(`.jsonc:5:65: there is no component "${name}"`);
    expect(await page.locator('b, img[src=x]').count()).toBe(0);
  });

  test('the picture takes clicks, keys and its size, but not what is typed into a field', async () => {
    const { page, viewer, hue } = await open(SCENE, '');
    const picture = page.locator('#picture');
    await eventually(() => picture.evaluate((canvas) => canvas.width === canvas.clientWidth)).toBe(true);
    await eventually(hue).toBe('red');
    await picture.click();
    await eventually(() => page.locator('[aria-selected=true] .name').textContent()).toBe('ball');
    expect(await page.locator('#pick').textContent()).toMatch(/base meshpoint.*normal/);
    await page.locator('#filter').press('v');
    await picture.focus();
    await page.keyboard.down('k');
    await eventually(() => app.input.isDown('KeyK')).toBe(true);
    expect(viewer.state.view).toBe('shaded');
    await page.evaluate(() => dispatchEvent(new Event('blur')));
    await eventually(() => app.input.isDown('KeyK')).toBe(false);
    await page.evaluate(() => {
      navigator.getGamepads = () => [{ connected: true, axes: [0.5, 0, 0, 0], buttons: [{ value: 1 }] }];
      dispatchEvent(new Event('gamepadconnected'));
    });
    await eventually(() => app.input.gamepad).toEqual({ axes: [0.5, 0, 0, 0], buttons: [1] });
    await viewer.close();
    expect(await page.getByRole('alert').textContent()).toBe('The viewer has ended.');
  });

  test('clips, time, views and culling are switched', async () => {
    const entities = [{ name: 'ball', mesh: { src: resolve('assets/knight.glb') }, animator: { clip: 'Idle' } }];
    const { page, viewer, choose } = await open(JSON.stringify({ entities }));
    await choose('animator.clip', 'Walk');
    await page.locator('#scrubber').fill('2.5');
    await page.locator('#view').selectOption('normals');
    await page.locator('#freeze').click();
    await eventually(() => viewer.state).toMatchObject({ view: 'normals', isPaused: true, isCullingFrozen: true });
    await eventually(() => app.time).toBe(2.5);
    expect(ball(Animator).clip).toBe('Walk');
    await eventually(() => page.locator('#graphs').textContent()).toMatch(/geometry.*drawn.*generated.*if stored/);
  });
});
