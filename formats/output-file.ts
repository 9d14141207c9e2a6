type Part = string | Uint8Array;

export type Content = Part | Iterable<Part> | AsyncIterable<Part>;

/** A file for a folder or a zip. Its content is made only when its turn comes. */
export interface OutputFile {
  readonly name: string;
  readonly content: () => Content | Promise<Content>;
}

export async function* bytesOf({ content }: OutputFile): AsyncGenerator<Uint8Array> {
  const made = await content();
  for await (const part of typeof made === 'string' || made instanceof Uint8Array ? [made] : made)
    yield typeof part === 'string' ? Buffer.from(part) : part;
}
