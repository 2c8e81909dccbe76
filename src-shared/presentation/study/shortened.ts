export function shortened(text: string, most: number): string {
  const letters = Array.from(text.replace(/\s+/g, ' '));
  if (letters.length <= most) return letters.join('');
  // Long names often differ only at the end.
  const tail = Math.floor(most / 3);
  return `${letters.slice(0, most - tail - 1).join('')}…${letters.slice(-tail).join('')}`;
}
