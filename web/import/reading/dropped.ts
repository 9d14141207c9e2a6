/** What an operating system leaves in folders. */
const LITTER = /(^|\/)(\.[^/]+|__MACOSX|Thumbs\.db|desktop\.ini|~\$[^/]+)(\/|$)/i;

/** Each is named by its path from the chosen folder, which is how a study table names it. */
export function chosenFiles(list: FileList | null): File[] {
  return [...(list ?? [])].flatMap((file) => withPath(file, file.webkitRelativePath || file.name));
}

export async function droppedFiles({ items, files }: DataTransfer): Promise<File[]> {
  // A drop's contents can be asked for only until the first await.
  const entries = [...items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  return entries.length === 0 ? chosenFiles(files) : (await Promise.all(entries.map(filesIn))).flat();
}

async function filesIn(entry: FileSystemEntry): Promise<File[]> {
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) =>
      (entry as FileSystemFileEntry).file(resolve, reject),
    );
    return withPath(file, entry.fullPath.slice(1));
  }
  const [reader, found] = [(entry as FileSystemDirectoryEntry).createReader(), [] as File[]];
  for (;;) {
    // A folder is listed a hundred entries at a time.
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) =>
      reader.readEntries(resolve, reject),
    );
    if (batch.length === 0) return found;
    for (const child of batch) found.push(...(await filesIn(child)));
  }
}

function withPath(file: File, path: string): File[] {
  return LITTER.test(path) ? [] : [new File([file], path)];
}
