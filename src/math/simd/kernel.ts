/** The memory of a kernel. `buffer` is replaced when it grows, so take views of it after the kernel has allocated. */
export interface Memory {
  readonly buffer: ArrayBufferLike;
  grow(pages: number): number;
}

type Imports = Readonly<Record<string, Readonly<Record<string, unknown>>>>;

// Node and browsers both have this global, but only the DOM's declarations describe it.
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: Imports) => { readonly exports: unknown };
};

/**
 * Makes instances of a kernel from `compiled/`, which is compiled when the first one is asked for.
 * Each has a memory of its own, unless it imports one. `Exports` must mirror the kernel's source.
 */
export function kernel<Exports>(base64: string): (imports?: Imports) => Exports {
  let module: object | undefined;
  return (imports = {}) => {
    module ??= new WebAssembly.Module(bytesOf(base64));
    return new WebAssembly.Instance(module, imports).exports as Exports;
  };
}

function bytesOf(base64: string): Uint8Array {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
}
