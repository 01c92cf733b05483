import type { Catalogue, Problem, Source } from '../protocol.js';
import { count, find, optionsOf } from './dom.js';
import { Lane } from './lane.js';

/** A browser takes seconds to lay out much more than this in a text area. */
const MOST_EDITED = 100_000;

let sources = 0;

/** A circuit's text: typed, pasted, dropped, opened or picked from the examples. */
export class Editor {
  source: Source;
  /** `whole` is false for typing, and true when another circuit takes the place of this one. */
  onChange: (whole: boolean) => void = () => {};
  private readonly area: HTMLTextAreaElement;
  private readonly examples: HTMLSelectElement;
  private readonly caption: HTMLElement;
  private readonly lane: Lane;

  constructor(
    host: HTMLElement,
    title: string,
    private readonly unnamed: string,
  ) {
    host.append(find('#editor', HTMLTemplateElement).content.cloneNode(true));
    this.source = { id: ++sources, name: unnamed, content: '' };
    this.area = find('textarea', HTMLTextAreaElement, host);
    this.examples = find('select', HTMLSelectElement, host);
    this.caption = find('.file-name', HTMLElement, host);
    this.lane = new Lane(host);
    find('h2', HTMLElement, host).textContent = host.ariaLabel = this.area.ariaLabel = title;

    const picker = find('input', HTMLInputElement, host);
    find('.open', HTMLButtonElement, host).onclick = () => picker.click();
    picker.onchange = () => {
      if (picker.files?.[0]) void this.open(picker.files[0]);
      picker.value = '';
    };
    this.area.oninput = () => this.edited();
    this.area.onpaste = (event) => this.pasted(event);
  }

  offer(examples: Catalogue['examples']): void {
    this.examples.append(...optionsOf(examples.map(({ label, name }) => ({ value: name, label }))));
    this.examples.onchange = () => {
      const example = examples.find(({ name }) => name === this.examples.value);
      if (example) this.load(example.name, example.text);
    };
  }

  load(name: string, content: Source['content']): void {
    const held = typeof content === 'string' && content.length > MOST_EDITED ? new Blob([content]) : content;
    this.lane.cancel('');
    this.area.value = typeof held === 'string' ? held : '';
    this.examples.value = [...this.examples.options].some(({ value }) => value === name) ? name : '';
    this.set(name, held);
    this.onChange(true);
  }

  async open(file: File): Promise<void> {
    const content = file.size > MOST_EDITED ? file : await this.lane.run('decode', file, 'Reading…');
    if (content !== undefined) this.load(file.name, content);
  }

  /** Puts the caret at an error, if the error is in this text. */
  reveal({ source, line, column }: NonNullable<Problem['place']>): void {
    if (source !== this.source.id) return;
    const lines = this.area.value.split('\n');
    const offset = lines.slice(0, line - 1).reduce((sum, { length }) => sum + length + 1, column - 1);
    this.area.focus();
    this.area.setSelectionRange(offset, offset + 1);
    this.area.scrollTop = (this.area.scrollHeight * (line - 1)) / lines.length - this.area.clientHeight / 2;
  }

  private set(name: string, content: Source['content']): void {
    this.source = { id: ++sources, name, content };
    this.caption.textContent = name;
    this.area.placeholder =
      typeof content === 'string'
        ? 'Paste a circuit, or drop a file.'
        : `Loaded: ${count(content.size)} bytes, too long to edit here. Type or paste to replace it.`;
  }

  private edited(): void {
    const { name, content } = this.source;
    this.examples.value = '';
    this.set(typeof content === 'string' ? name : this.unnamed, this.area.value);
    this.onChange(false);
  }

  private pasted(event: ClipboardEvent): void {
    const text = event.clipboardData?.getData('text/plain') ?? '';
    if (text.length <= MOST_EDITED) return;
    event.preventDefault();
    const { value, selectionStart, selectionEnd } = this.area;
    this.load(this.unnamed, value.slice(0, selectionStart) + text + value.slice(selectionEnd));
  }
}
