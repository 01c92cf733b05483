import type { Input, Job, Message, Output, Problem, Reply } from '../protocol.js';
import { button, element } from './dom.js';

/** The bundled worker, which the build puts here. From a blob it starts with no server, and under the page's policy. */
declare const WORKER_SOURCE: string;

const workerUrl = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: 'text/javascript' }));

/** The last to finish is the first to be taken: its code is warm, and it may still know the diagram. */
const idle: Worker[] = [];

/** Work that ends sooner than this shows no status, so that stepping does not flicker. */
const QUIET_MILLISECONDS = 150;

export type Reveal = (place: NonNullable<Problem['place']>) => void;

/** Has a worker do one job at a time, with a line that shows its progress, cancels it, and says what went wrong. */
export class Lane {
  private running: { readonly worker: Worker; readonly abandon: () => void } | undefined;
  private cameFrom: Element | null = null;
  private readonly text = element('span', { role: 'status' });
  private readonly finish = button('Finish now', () => this.finishNow());
  private readonly stop = button('Cancel', () => this.cancel());
  private readonly bar = element('div', { className: 'status' }, this.text, this.finish, this.stop);
  private readonly problem = element('div', { className: 'problem', role: 'alert' });

  constructor(
    host: HTMLElement,
    private readonly reveal?: Reveal,
  ) {
    host.append(this.bar, this.problem);
    this.rest('');
    addEventListener('keydown', ({ key }) => {
      if (key === 'Escape' && !host.closest('[hidden]')) this.cancel();
    });
  }

  /** Gives nothing if the job fails, is cancelled, or is overtaken by another. */
  async run<J extends Job>(job: J, input: Input<J>, doing: string): Promise<Output<J> | undefined> {
    this.cancel();
    this.text.textContent = '';
    this.problem.replaceChildren();
    this.cameFrom = document.activeElement;
    const timer = setTimeout(() => this.showBusy(this.text.textContent || doing), QUIET_MILLISECONDS);
    const worker = idle.pop() ?? new Worker(workerUrl);
    const output = await new Promise<Output<J> | undefined>((resolve) => {
      this.running = { worker, abandon: () => resolve(undefined) };
      worker.onmessage = ({ data }: MessageEvent<Reply<J>>) => {
        if (data.kind === 'progress') return this.showProgress(data.text);
        idle.push(worker);
        this.rest('');
        if (data.kind === 'failed') this.complain(data.problem);
        resolve(data.kind === 'done' ? data.output : undefined);
      };
      worker.onerror = ({ message }) => {
        this.cancel('');
        this.complain({ message: `The worker stopped: ${message || 'the browser gave no reason'}` });
      };
      worker.postMessage({ job, input } satisfies Message);
    });
    clearTimeout(timer);
    return output;
  }

  /** Ends the worker, which stops even a loop that never yields. The next job starts another. */
  cancel(note = 'Cancelled.'): void {
    if (!this.running) return;
    const { worker, abandon } = this.running;
    worker.onmessage = null;
    worker.terminate();
    abandon();
    this.rest(note);
  }

  private complain({ message, place }: Problem): void {
    const { reveal } = this;
    const goThere = place && reveal ? [button(`Go to line ${place.line}`, () => reveal(place))] : [];
    this.problem.replaceChildren(element('pre', { tabIndex: 0 }, message), ...goThere);
  }

  private finishNow(): void {
    this.running?.worker.postMessage('finish' satisfies Message);
    this.text.textContent = 'Finishing, and checking the best so far…';
  }

  private showBusy(text: string): void {
    this.text.textContent = text;
    this.bar.classList.add('busy');
    this.stop.hidden = false;
  }

  private showProgress(text: string): void {
    this.showBusy(text);
    this.finish.hidden = false;
  }

  private rest(note: string): void {
    if (this.bar.contains(document.activeElement) && this.cameFrom instanceof HTMLElement) this.cameFrom.focus();
    this.running = undefined;
    this.text.textContent = note;
    this.bar.classList.remove('busy');
    this.stop.hidden = this.finish.hidden = true;
  }
}
