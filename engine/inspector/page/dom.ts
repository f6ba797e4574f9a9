type Tags = HTMLElementTagNameMap;

/** Strings among the children become text, never markup. */
export function element<Tag extends keyof Tags>(
  tag: Tag,
  properties: Partial<Tags[Tag]> = {},
  ...children: (Node | string)[]
): Tags[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export function byId<Tag extends keyof Tags = 'div'>(id: string): Tags[Tag] {
  return document.getElementById(id) as Tags[Tag];
}

export interface MenuItem {
  label: string;
  title?: string;
  choose(): void;
}

/** Makes a list act as a menu: it shows its caption again after each choice. */
export function fillMenu(menu: HTMLSelectElement, caption: string, items: readonly MenuItem[]): void {
  const labels = [caption, ...items.map(({ label }) => label)];
  // Replacing the options would close the list while it is open.
  if (labels.join('\n') !== Array.from(menu.options, ({ textContent }) => textContent).join('\n')) {
    const options = items.map(({ label, title = '' }) => element('option', { title }, label));
    menu.replaceChildren(element('option', { hidden: true }, caption), ...options);
    menu.selectedIndex = 0;
  }
  menu.onchange = () => {
    const item = items[menu.selectedIndex - 1];
    menu.selectedIndex = 0;
    menu.blur();
    item?.choose();
  };
}

export function isTyping(target: EventTarget | null): boolean {
  return target instanceof HTMLInputElement && target.type === 'text';
}

export const fileName = (path: string): string => path.replace(/^.*[\\/]/, '');

export function downloadScene(text: string, file: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: 'application/json' }));
  element('a', { href, download: `${fileName(file).replace(/\.\w+$/, '')}.jsonc` }).click();
  URL.revokeObjectURL(href);
}
