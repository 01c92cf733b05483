import type { SourceFile } from './source-file.js';

export declare function perform(request: { a: SourceFile; b: SourceFile; options: object }): Promise<{ fields: object }>;
