/** Numbers the unnamed variables of a text from 1. Their own numbers reflect all earlier work. */
export function renumbered(text: string): string {
  const ranks = new Map<string, number>();
  return text.replace(/\b_G?\d+\b/g, (name) => {
    if (!ranks.has(name)) ranks.set(name, ranks.size + 1);
    return `_${ranks.get(name)}`;
  });
}
