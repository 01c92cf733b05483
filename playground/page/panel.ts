import type { Catalogue } from '../protocol.js';
import type { Editor } from './editor.js';
import type { Reveal } from './lane.js';

/** What is behind one tab. */
export interface Panel {
  /** Works on the circuits as they are now. */
  readonly run: () => void;
  /** Stops work on circuits that have changed, and takes down what was said about them. */
  readonly clear: () => void;
}

export interface Desk {
  readonly catalogue: Catalogue;
  readonly first: Editor;
  readonly second: Editor;
  readonly reveal: Reveal;
}
