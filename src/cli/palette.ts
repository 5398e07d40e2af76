// Colour, which only a terminal gets.

export type Palette = Readonly<Record<'bad' | 'good' | 'strong', (text: string) => string>>;

export function paletteFor(stream: { readonly isTTY?: boolean }, env: NodeJS.ProcessEnv): Palette {
  const hasColour = stream.isTTY === true && !env.NO_COLOR && env.TERM !== 'dumb';
  const paint = (code: number) => (text: string) => (hasColour ? `\x1b[${code}m${text}\x1b[0m` : text);
  return { bad: paint(31), good: paint(32), strong: paint(1) };
}
