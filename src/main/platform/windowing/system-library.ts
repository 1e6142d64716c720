/** A library of the system's, called through koffi. Tests supply their own. */
export interface Library {
  /** By its C declaration. */
  func(declaration: string): (...args: unknown[]) => unknown;
  /** The value of an exported pointer. */
  pointer(name: string): unknown;
}
export type LoadLibrary = (path: string) => Library;

export async function libraryLoader(): Promise<LoadLibrary> {
  const { default: koffi } = await import('koffi');
  return (path) => {
    const library = koffi.load(path);
    return {
      func: (declaration) => library.func(declaration),
      pointer: (name): unknown => koffi.decode(library.symbol(name), 'void *'),
    };
  };
}
