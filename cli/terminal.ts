import { format } from 'node:util';

/** What a terminal would obey rather than show: escape sequences, a return to the line's start, and a reversal. */
const COMMANDS = /[^\P{Cc}\t\n]|[\u202a-\u202e\u2066-\u2069]/gu;

/** Spelt as JSON would spell them, so that printed JSON keeps its meaning. */
function inert(text: string): string {
  return text.replace(COMMANDS, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** Colleagues' names for things turn up in tables, warnings and errors alike, so the guard is on all that is printed. */
export function guardConsole(): void {
  for (const method of ['log', 'error'] as const) {
    const print = console[method].bind(console);
    console[method] = (...values: unknown[]) => print(inert(format(...values)));
  }
}

/** A file, unchanged unless it goes to a terminal. */
export async function* forStdout(bytes: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array | string> {
  const decoder = new TextDecoder();
  for await (const part of bytes)
    yield process.stdout.isTTY ? inert(decoder.decode(part, { stream: true })) : part;
}
