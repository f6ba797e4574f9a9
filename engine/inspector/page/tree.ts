import type { Details, Overview, TreeItem } from '../protocol.js';
import type { Connection } from './connection.js';
import { byId, element, fillMenu } from './dom.js';

const NEW_ENTITIES: Record<string, object> = {
  sphere: { transform: {}, mesh: { primitive: 'sphere' }, material: {} },
  box: { transform: {}, mesh: { primitive: 'box' }, material: {} },
  plane: { transform: {}, mesh: { primitive: 'plane' }, material: {} },
  sun: { transform: { position: [3, 5, 2], lookAt: [0, 0, 0] }, light: { type: 'directional', intensity: 3 } },
  lamp: { transform: { position: [1, 2, 2] }, light: { type: 'point', intensity: 20 } },
  camera: { transform: { position: [2, 1.5, 4], lookAt: [0, 0, 0] }, camera: {} },
  empty: { transform: {} },
};

function symbolOf({ components }: TreeItem): string {
  if (components.includes('camera')) return '◉';
  if (components.some((name) => /light$/i.test(name))) return '☼';
  return components.includes('mesh') ? '◆' : '◇';
}

function pickRows({ element: id, point, normal }: Details): Node[] {
  const triple = (vector?: readonly number[]): string | undefined => vector?.map((part) => part.toFixed(3)).join('  ');
  const facts = { element: point && String(id ?? 'base mesh'), point: triple(point), normal: triple(normal) };
  return Object.entries(facts).flatMap(([name, text]) =>
    text ? [element('dt', {}, name), element('dd', {}, text)] : [],
  );
}

/** The list of entities, what was picked, and the buttons that add and remove. */
export class Tree {
  private readonly filter = byId<'input'>('filter');
  private overview?: Overview;
  private drawn = '';

  constructor(private readonly connection: Connection) {
    this.filter.oninput = () => this.overview && this.show(this.overview);
  }

  show(overview: Overview): void {
    this.overview = overview;
    const { tree, details } = overview;
    byId('pick').replaceChildren(...(details ? pickRows(details) : []));
    const key = JSON.stringify([tree, details?.id, this.filter.value]);
    if (key === this.drawn) return;
    this.drawn = key;
    this.showList(overview);
    this.showActions(overview);
  }

  private showList({ tree, details }: Overview): void {
    const line = (id: number | undefined, symbol: string, name: string, note = ''): HTMLElement =>
      element(
        'button',
        {
          role: 'treeitem',
          ariaSelected: String(id === details?.id),
          onclick: () => this.connection.run({ type: 'select', id }),
        },
        element('i', { ariaHidden: 'true' }, symbol),
        element('span', { className: 'name' }, name),
        element('small', {}, note),
      );
    const wanted = this.filter.value.toLowerCase();
    const lines = tree.items
      .filter(({ name = '', components }) => [name, ...components].some((word) => word.toLowerCase().includes(wanted)))
      .map((item) => {
        const made = line(item.id, symbolOf(item), item.name ?? 'unnamed', item.components.at(-1));
        made.classList.toggle('spawned', !item.isInFile);
        made.ariaLevel = String(item.depth + 1);
        made.style.setProperty('--depth', String(item.depth));
        return made;
      });
    const rest = tree.omitted > 0 ? [element('p', {}, `and ${tree.omitted} more`)] : [];
    const host = byId('tree');
    const before = host.querySelector('[aria-selected=true]')?.textContent;
    host.replaceChildren(line(undefined, '◐', 'Environment'), ...lines, ...rest);
    const selected = host.querySelector('[aria-selected=true]');
    if (selected?.textContent !== before) selected?.scrollIntoView({ block: 'nearest' });
  }

  private showActions({ tree, details }: Overview): void {
    const id = details?.isInFile ? details.id : undefined;
    const unusedName = (stem: string, count = 1): string => {
      const name = count > 1 ? `${stem} ${count}` : stem;
      return tree.items.some((item) => item.name === name) ? unusedName(stem, count + 1) : name;
    };
    const additions = (parent?: number): { label: string; choose(): void }[] =>
      Object.entries(NEW_ENTITIES).map(([label, components]) => ({
        label,
        choose: () => this.connection.run({ type: 'add', parent, entity: { name: unusedName(label), ...components } }),
      }));
    fillMenu(byId<'select'>('add-entity'), '+ Entity', additions());
    fillMenu(byId<'select'>('add-child'), '+ Child', additions(id));
    byId<'select'>('add-child').disabled = id === undefined;
    for (const type of ['duplicate', 'remove'] as const) {
      const button = byId<'button'>(type);
      button.disabled = id === undefined;
      button.onclick = () => id !== undefined && this.connection.run({ type, id });
    }
  }
}
