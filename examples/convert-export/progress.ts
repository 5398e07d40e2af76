// One line on a terminal that is redrawn as a file is read. In a pipe or a log, only the notes appear.
const REDRAW_MS = 100;
const WIDEST_BAR = 30;

export class Progress {
  bytes = 0;
  records = 0;
  skipped = 0;
  private readonly out = process.stderr;
  private readonly timer = this.out.isTTY ? setInterval(() => this.draw(), REDRAW_MS) : undefined;

  constructor(private readonly totalBytes: number) {}

  get counts(): string {
    return `${this.records.toLocaleString('en')} converted, ${this.skipped.toLocaleString('en')} skipped`;
  }

  /** Prints a line that stays, above the bar. */
  note(text: string): void {
    this.erase();
    this.out.write(`${text}\n`);
  }

  stop(): void {
    clearInterval(this.timer);
    this.erase();
  }

  private draw(): void {
    const share = Math.min(1, this.bytes / this.totalBytes) || 0;
    const text = `${String(Math.floor(share * 100)).padStart(3)}%  ${this.counts}`;
    // A line that wraps could not be redrawn.
    const room = (this.out.columns || 80) - 1;
    const width = Math.max(0, Math.min(WIDEST_BAR, room - text.length - 1));
    const bar = '█'.repeat(Math.round(share * width)).padEnd(width, '░');
    this.out.write(`\r${`${bar} ${text}`.slice(0, room)}\x1b[K`);
  }

  private erase(): void {
    if (this.out.isTTY) this.out.write('\r\x1b[K');
  }
}
