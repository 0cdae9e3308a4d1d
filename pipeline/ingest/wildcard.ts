/** Whether the text is what was typed, where `*` stands for any text. */
export function matchesWildcard(text: string, typed: string): boolean {
  const pieces = typed.split("*");
  const [first, last] = [pieces[0], pieces[pieces.length - 1]];
  if (pieces.length < 2 || !text.startsWith(first)) return text === typed;
  let at = first.length;
  for (const piece of pieces.slice(1, -1)) {
    const found = text.indexOf(piece, at);
    if (found < 0) return false;
    at = found + piece.length;
  }
  return text.endsWith(last) && text.length - last.length >= at;
}
