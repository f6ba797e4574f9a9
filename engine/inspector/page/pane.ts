import { type BladeApi, type FolderApi, Pane } from 'tweakpane';
import { element, fillMenu, type MenuItem } from './dom.js';
import { type Control, createWidget, type Widget } from './widgets.js';

/** A control, a folder of rows, or a control with rows below it. */
export interface Row {
  label: string;
  /** Follows the label in a folder's title. */
  summary?: string;
  tooltip?: string;
  control?: Control;
  children?: Row[];
  /** Whether a folder starts open. */
  isOpen?: boolean;
  isWritten?: boolean;
  reset?: { title: string; run(): void; isRemoval?: boolean };
  menu?: MenuItem[];
  menuCaption?: string;
}

interface Shown {
  blade: BladeApi;
  widget?: Widget;
  rows?: RowList;
  menu: HTMLSelectElement;
  reset: HTMLButtonElement;
}

/** A row with its path, which is how a stylesheet or a test finds it. */
type PlacedRow = Row & { path: string; isParameter?: boolean };

/** Folders stay as the user left them, also on another entity. */
const foldings = new Map<string, boolean>();

/** Tweakpane writes its styles into the page, which the page's policy forbids. They are adopted from a copy instead. */
export function createPane(container: HTMLElement): Pane {
  const scratch = document.implementation.createHTMLDocument();
  // The policy holds in this document too, but not outside its tree.
  Object.defineProperty(scratch, 'head', { value: element('div') });
  new Pane({ document: scratch, container: scratch.body }).dispose();
  for (const style of scratch.head.querySelectorAll('style')) {
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(`@layer tweakpane { ${style.textContent} }`);
    document.adoptedStyleSheets.push(sheet);
    // Tweakpane leaves a page alone that has this mark.
    const mark = element('style');
    mark.dataset.tpStyle = style.dataset.tpStyle;
    document.head.append(mark);
  }
  return new Pane({ container });
}

function placed(rows: readonly Row[], prefix: string, isParameter = false): PlacedRow[] {
  return rows.flatMap((row) => {
    const path = prefix + row.label;
    const parameters = row.control && row.children ? placed(row.children, `${path}.`, true) : [];
    return [{ ...row, path, isParameter }, ...parameters];
  });
}

/** Keeps a folder's blades in step with a list of rows. Blades that still fit stay, with their focus and folding. */
export class RowList {
  private shown = new Map<string, Shown>();

  constructor(
    private readonly folder: FolderApi,
    private readonly prefix = '',
  ) {}

  show(rows: readonly Row[]): void {
    const wanted = new Map(placed(rows, this.prefix).map((row) => [row.path, row]));
    const kept = new Map<string, Shown>();
    for (const [path, shown] of this.shown) {
      const row = wanted.get(path);
      if (row && (row.control ? shown.widget?.show(row.control) : shown.rows)) kept.set(path, shown);
      else shown.blade.dispose();
    }
    this.shown = new Map();
    for (const [index, row] of [...wanted.values()].entries()) {
      const shown = kept.get(row.path) ?? this.create(row, index);
      this.shown.set(row.path, shown);
      this.decorate(shown, row);
      shown.rows?.show(row.children ?? []);
    }
  }

  private create({ label, control, isOpen = false, path }: PlacedRow, index: number): Shown {
    const widget = control && createWidget({ parent: this.folder, index, label }, control);
    const folder = widget
      ? undefined
      : this.folder.addFolder({ title: label, expanded: foldings.get(path) ?? isOpen, index });
    folder?.on('fold', ({ expanded }) => foldings.set(path, expanded));
    const blade = widget?.blade ?? (folder as FolderApi);
    const menu = element('select', { className: 'row-menu', ariaLabel: `More for ${label}` });
    const reset = element('button', { className: 'row-reset' });
    blade.element.dataset.path = path;
    blade.element.append(element('div', { className: 'row-tools' }, menu, reset));
    return { blade, widget, rows: folder && new RowList(folder, `${path}.`), menu, reset };
  }

  private decorate({ blade, rows, menu, reset }: Shown, row: PlacedRow): void {
    const host = blade.element;
    if (rows) rows.folder.title = row.summary ? `${row.label} · ${row.summary}` : row.label;
    host.classList.toggle('written', row.isWritten === true);
    host.classList.toggle('parameter', row.isParameter === true);
    const title = row.tooltip ? `${row.label}: ${row.tooltip}` : row.label;
    (row.control ? host : host.firstElementChild)?.setAttribute('title', title);
    fillMenu(menu, row.menuCaption ?? '⋯', row.menu ?? []);
    menu.classList.toggle('captioned', row.menuCaption !== undefined);
    menu.classList.toggle('absent', !row.menu?.length);
    reset.classList.toggle('absent', !row.reset);
    const symbol = row.reset?.isRemoval ? '×' : '↺';
    if (reset.textContent !== symbol) reset.textContent = symbol;
    reset.title = row.reset?.title ?? '';
    reset.ariaLabel = reset.title;
    reset.onclick = () => row.reset?.run();
  }
}
