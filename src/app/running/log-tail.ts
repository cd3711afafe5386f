import type { Readable } from 'node:stream';

const LINES_KEPT = 5000;
const CHARACTERS_KEPT = 2000;
/** More than is kept, so that a token is masked whole before its line is cut. */
const BYTES_HELD = 8000;
const NEWLINE = 0x0a;

/** The last lines of some streams, in bounded memory however long a line is. */
export class LogTail {
  private readonly lines: string[] = [];
  private readonly flushes: (() => void)[] = [];

  follow(input: Readable): void {
    const line = Buffer.alloc(BYTES_HELD);
    let size = 0;
    const flush = (): void => {
      const text = line.toString('utf8', 0, size);
      // A full line may end in the first half of a token, which no mask would know.
      const kept = size < BYTES_HELD ? text : text.slice(0, text.lastIndexOf(' ') + 1 || undefined);
      if (this.lines.push(kept) > 2 * LINES_KEPT) this.lines.splice(0, LINES_KEPT);
      size = 0;
    };
    this.flushes.push(() => size > 0 && flush());
    input.on('data', (chunk: Buffer) => {
      for (let start = 0; start < chunk.length; ) {
        const newline = chunk.indexOf(NEWLINE, start);
        const end = newline < 0 ? chunk.length : newline;
        size += chunk.copy(line, size, start, end);
        if (newline >= 0) flush();
        start = end + 1;
      }
    });
  }

  /** Masked as one text, since a private key spans lines. */
  masked(mask: (text: string) => string): string[] {
    for (const flush of this.flushes) flush();
    const lines = this.lines.length > 0 ? mask(this.lines.join('\n')).split(/\r?\n/) : [];
    return lines.map((line) => line.slice(0, CHARACTERS_KEPT));
  }
}
