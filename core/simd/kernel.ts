/** A running kernel: its functions, and a memory of its own. Views of the memory go stale when it grows. */
export type Instance<Exports> = Exports & { readonly memory: WebAssembly.Memory };

/**
 * What starts instances of a kernel, given the functions that it declares and leaves to JavaScript. The modules in
 * generated/ call this with their WebAssembly, which is compiled on first use.
 */
export function kernel<Exports, Imports extends WebAssembly.ModuleImports>(
  base64: string,
): (imports: Imports) => Instance<Exports> {
  let compiled: WebAssembly.Module | undefined;
  return (imports) => {
    compiled ??= new WebAssembly.Module(Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0)));
    // AssemblyScript files each import under the name of the source that declares it.
    const sources = WebAssembly.Module.imports(compiled).map(({ module }) => [module, imports] as const);
    return new WebAssembly.Instance(compiled, Object.fromEntries(sources)).exports as Instance<Exports>;
  };
}
