import type { Choice, Input } from '../protocol.js';
import { button, element, optionsOf } from './dom.js';
import { Lane } from './lane.js';

/** A choice of format, and the button that saves `subject` in it. */
export class Download {
  readonly root = element('div', { className: 'download' });
  subject: Omit<Input<'write'>, 'format'> | undefined;
  private readonly format: HTMLSelectElement;
  private readonly lane: Lane;
  private url = '';

  constructor(formats: readonly Choice[], label: string) {
    this.format = element('select', {}, ...optionsOf(formats));
    const save = button(label, () => void this.save());
    this.root.append(element('div', { className: 'controls' }, element('label', {}, 'Format', this.format), save));
    this.lane = new Lane(this.root);
  }

  private async save(): Promise<void> {
    const { subject } = this;
    const file = subject && (await this.lane.run('write', { ...subject, format: this.format.value }, 'Writing…'));
    if (!file) return;
    URL.revokeObjectURL(this.url);
    this.url = URL.createObjectURL(file.content);
    element('a', { href: this.url, download: file.name }).click();
  }
}
