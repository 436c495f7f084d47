const RARE_LINE_END = /[\r\u2028\u2029]/;
const LINE_END = /\r\n|[\r\n\u2028\u2029]/g;

/** The offset at which each line starts. */
export function lineStartsOf(text: string): number[] {
  if (RARE_LINE_END.test(text)) return [0, ...Array.from(text.matchAll(LINE_END), (end) => end.index + end[0].length)];
  // Several times faster than the pattern.
  const starts = [0];
  for (let end = text.indexOf("\n"); end >= 0; end = text.indexOf("\n", end + 1)) starts.push(end + 1);
  return starts;
}
