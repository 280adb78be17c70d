/** Where a frame lies on a track, in percent. */
type Scale = (frame: number) => number;

/** Linear between `frames`. A span's width is the root of its length, so that short lives show beside long ones. */
export function compressedScale(frames: number[]): Scale {
  const stops = [...new Set(frames)].sort((a, b) => a - b);
  const spans = stops.slice(1).map((end, at) => ({ start: stops[at] ?? 0, length: end - (stops[at] ?? 0) }));
  const upTo = (frame: number): number =>
    spans.reduce((sum, { start, length }) => sum + Math.min(length, Math.max(0, frame - start)) / Math.sqrt(length), 0);
  return (frame) => (100 * upTo(frame)) / upTo(Infinity);
}
