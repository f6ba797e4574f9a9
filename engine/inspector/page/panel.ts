import { isFields, type Path } from '../json.js';
import type { ComponentInfo, Details, Overview } from '../protocol.js';
import type { Connection } from './connection.js';
import { byId, fillMenu, isTyping } from './dom.js';
import { fieldRow } from './field-rows.js';
import { createPane, type Row, RowList } from './pane.js';
import { linked, type Schema } from './schema.js';
import { seed } from './seeds.js';
import { specialSchema, specialValue } from './special-cases.js';

/** A component with more starts closed, unless it is the last, so that it does not bury those below it. */
const MAX_OPEN_ROWS = 6;

const schemas = new WeakMap<ComponentInfo, Schema>();

function schemaOf(info: ComponentInfo): Schema {
  const schema = schemas.get(info) ?? { ...linked(info.schema), description: info.description };
  schemas.set(info, schema);
  return schema;
}

/** What a preset leaves as it is: the fields that no preset of the component speaks of, such as a mask. */
function withPreset(written: unknown, preset: unknown, { presets }: ComponentInfo): unknown {
  if (!isFields(written) || !isFields(preset)) return preset;
  const styled = new Set(Object.values(presets).flatMap((each) => Object.keys(each ?? {})));
  return { ...Object.fromEntries(Object.entries(written).filter(([key]) => !styled.has(key))), ...preset };
}

/** The controls of the selected entity, or of the environment while there is none. */
export class Panel {
  private readonly host = byId('panel');
  private readonly name = byId<'input'>('name');
  private readonly rows = new RowList(createPane(byId('controls')));
  private readonly toolRows = new RowList(createPane(byId('tools')));
  private readonly cameraHelp = byId('help').textContent;
  private overview?: Overview;
  private shownTarget?: number | 'environment';
  private isPressed = false;
  /** Names the press or key that the changes of the moment belong to. */
  private gesture = '';

  constructor(private readonly connection: Connection) {
    const begin = (): void => {
      this.gesture = Math.random().toString(36);
    };
    const press = ({ target }: Event): void => {
      begin();
      // A list that drops down swallows the release.
      this.isPressed = !(target instanceof HTMLSelectElement);
    };
    const release = (): void => {
      if (!this.isPressed) return;
      this.isPressed = false;
      // The click that follows has to find its element still there.
      setTimeout(() => this.refresh());
    };
    this.host.addEventListener('pointerdown', press, { capture: true });
    this.host.addEventListener('change', begin, { capture: true });
    this.host.addEventListener('keydown', ({ repeat }) => repeat || begin(), { capture: true });
    this.host.addEventListener('keyup', ({ key, target }) => {
      if (key === 'Enter' && isTyping(target)) (target as HTMLElement).blur();
    });
    for (const type of ['pointerup', 'pointercancel', 'blur']) addEventListener(type, release);
  }

  show(overview: Overview): void {
    this.overview = overview;
    this.refresh();
  }

  /** Not during a drag or before an answer, when it would put a control back to an older value. */
  private refresh(): void {
    if (!this.overview || this.isPressed || this.connection.isBusy) return;
    const { details, registry, environment } = this.overview;
    this.showTools(this.overview);
    const target = details?.id ?? 'environment';
    if (target !== this.shownTarget) {
      this.rows.show([]);
      this.name.blur();
    }
    this.shownTarget = target;
    if (document.activeElement !== this.name) this.name.value = details ? (details.name ?? '') : 'Environment';
    this.name.disabled = !details;
    this.name.onchange = () => this.write(target, ['name'], this.name.value || undefined);
    byId('spawned').hidden = details?.isInFile !== false;
    byId('add-component').hidden = !details;
    if (details) this.showEntity(details, registry.components);
    else {
      const write = (value: unknown, path: Path = []): void => this.write(target, path, value);
      const slot = {
        label: '',
        schema: schemaOf(registry.environment),
        live: environment,
        written: environment,
        write,
      };
      this.rows.show(fieldRow(slot).children ?? []);
    }
  }

  private showTools({ registry, tools }: Overview): void {
    const rows = registry.tools.map((info, index): Row => {
      const write = (value: unknown, path: Path = []): void =>
        void this.connection.run({ type: 'tool', name: info.name, path: [...path], value }).then(() => this.refresh());
      const settings = tools.settings[index];
      const { children } = fieldRow({ label: '', schema: schemaOf(info), live: settings, written: settings, write });
      return { label: `${info.name} tool`, tooltip: info.description, children };
    });
    this.toolRows.show(rows);
    byId('help').textContent = tools.help ?? this.cameraHelp;
  }

  private showEntity(details: Details, components: ComponentInfo[]): void {
    const isPresent = ({ name }: ComponentInfo): boolean => Object.hasOwn(details.live, name);
    const rows = components.filter(isPresent).map((info) => this.componentRow(info, details));
    this.rows.show(
      rows.map((row) => ({ ...row, isOpen: row === rows.at(-1) || (row.children?.length ?? 0) <= MAX_OPEN_ROWS })),
    );
    const additions = components
      .filter((info) => !isPresent(info))
      .map((info) => ({
        label: info.name,
        title: info.description,
        choose: () => this.write(details.id, [info.name], info.starter ?? seed(schemaOf(info), info.name)),
      }));
    fillMenu(byId<'select'>('add-component'), '+ Add component', additions);
  }

  private componentRow(info: ComponentInfo, details: Details): Row {
    const { name, presets } = info;
    const written = details.written[name];
    const write = (value: unknown, path: Path = []): void => {
      const whole = specialValue(name, written, path, value);
      this.write(details.id, whole ? [name] : [name, ...path], whole ?? value);
    };
    const schema = specialSchema(name, schemaOf(info), details);
    const row = fieldRow({ label: name, schema, live: details.live[name], written, write });
    const choices = Object.entries(presets).map(([label, preset]) => ({
      label,
      choose: () => write(withPreset(written, preset, info)),
    }));
    return {
      ...row,
      menu: [...choices, ...(row.menu ?? [])],
      menuCaption: choices.length > 0 ? 'Presets' : undefined,
      reset: row.reset && { ...row.reset, title: `Remove ${name}`, isRemoval: true },
    };
  }

  private write(target: number | 'environment', path: Path, value: unknown): void {
    const gesture = `${this.gesture} ${target} ${path.join()}`.slice(0, 256);
    void this.connection.run({ type: 'set', target, path: [...path], value, gesture }).then(() => this.refresh());
  }
}
