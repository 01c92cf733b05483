/** What `zxfold draw` does with its options, whatever is drawn. */
import { extname } from 'node:path';
import type { Command } from 'commander';
import type { TikzOptions } from '../draw/draw.js';
import type { Outcome } from './command.js';
import { isStandardOutput, outputFile } from '../node/output.js';
import { usage } from '../jobs/subject.js';
import type { Terminal } from './terminal.js';

export const FORMATS = ['text', 'svg', 'tikz'] as const;
type DrawingFormat = (typeof FORMATS)[number];

const ENDINGS = new Map<string, DrawingFormat>([
  ['', 'text'],
  ['.txt', 'text'],
  ['.svg', 'svg'],
  ['.tex', 'tikz'],
  ['.tikz', 'tikz'],
]);

interface Options {
  readonly output?: string;
  readonly format?: DrawingFormat;
  readonly width?: number;
  readonly standalone?: boolean;
}

export function drawingFormat({ format, output = '-', standalone }: Options): DrawingFormat {
  const chosen = format ?? ENDINGS.get(extname(output).toLowerCase());
  if (!chosen) usage(`${output} does not end in .txt, .svg, .tex or .tikz; add --format ${FORMATS.join('|')}`);
  if (standalone && chosen !== 'tikz') usage('--standalone needs --format tikz');
  return chosen;
}

export function drawn<A extends { readonly kind: string }>(
  value: A,
  drawers: Readonly<Record<DrawingFormat, (value: A, options: TikzOptions) => string>>,
  command: Command,
  terminal: Terminal,
): Outcome {
  const options = command.opts<Options>();
  const { output = '-', width, standalone } = options;
  const format = drawingFormat(options);
  const save = isStandardOutput(output) ? undefined : outputFile(output);
  const drawing =
    format === 'text'
      ? `${drawers.text(value, { width: width ?? (save ? undefined : terminal.columns) })}\n`
      : drawers[format](value, { width, standalone });
  save?.(drawing);
  const text = save ? undefined : drawing;
  return { text, json: { kind: value.kind, format, text } };
}
