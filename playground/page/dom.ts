import type { Choice } from '../protocol.js';

/** The element that index.html is known to have. */
export function find<E extends Element>(selector: string, type: new () => E, within: ParentNode = document): E {
  const found = within.querySelector(selector);
  if (!(found instanceof type)) throw new Error(`the page has no ${type.name} at ${selector}`);
  return found;
}

/** A string among the children becomes text, never markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export const button = (label: string, onclick: () => void, ariaLabel: string | null = null): HTMLButtonElement =>
  element('button', { type: 'button', onclick, ariaLabel }, label);

export const optionsOf = (choices: readonly Choice[]): HTMLOptionElement[] =>
  choices.map(({ value, label }) => new Option(label, value));

/** Unlike `disabled`, this leaves the keyboard's focus where it is. The control's action must then do nothing. */
export function setAvailable(control: HTMLElement, available: boolean): void {
  control.ariaDisabled = String(!available);
}

export const count = (n: number): string => n.toLocaleString('en');
