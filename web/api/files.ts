interface FileInput {
  readonly name: string;
  readonly base64: string;
}

/** Bytes, not text: the server works out the encoding. */
function toBase64(file: File): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve((reader.result as string).replace(/^data:[^,]*,?/, ''));
    reader.onerror = () =>
      reject(new Error(`${file.name} cannot be read. If it has changed, choose it again.`));
    reader.readAsDataURL(file);
  });
}

/** A form's `files`, with its file of true positions if it has one, and that file's name. */
export async function readFiles(form: FormData): Promise<{ files: FileInput[]; truth?: string }> {
  const chosen = form.getAll('files') as File[];
  const files = await Promise.all(
    chosen.map(async (file) => ({ name: file.name, base64: await toBase64(file) })),
  );
  const truthFile = form.get('truth') as File | null;
  if (!truthFile?.name) return { files };
  const { name } = truthFile;
  const base64 = await toBase64(truthFile);
  // It may have been chosen among the others too, or be a namesake from another folder.
  const others = files.filter((file) => files.length === 1 || file.name !== name || file.base64 !== base64);
  const truth = others.some((file) => file.name === name) ? `true ${name}` : name;
  return { files: [...others, { name: truth, base64 }], truth };
}

/** What a form's field holds, unless it is blank or absent. */
export function textOf(form: FormData, name: string): string | undefined {
  return (form.get(name) as string | null)?.trim() || undefined;
}

/** The values of `ReadingFields`. */
export function readingOf(form: FormData): { columns?: string[]; decimal?: string; encoding?: string } {
  return {
    columns: textOf(form, 'columns')?.split(','),
    decimal: textOf(form, 'decimal'),
    encoding: textOf(form, 'encoding'),
  };
}
