/** Unpacks gzip or zlib data and checks its checksum. Null as soon as it passes `mostBytes`. */
export async function inflate(
  bytes: Uint8Array,
  format: 'gzip' | 'deflate',
  mostBytes: number,
): Promise<Uint8Array | null> {
  const { readable, writable } = new DecompressionStream(format);
  const writer = writable.getWriter();
  const feed = async (): Promise<void> => {
    // Deflate expands at most about a thousandfold, so one step unpacks no more than 64 MiB.
    for (let at = 0; at < bytes.length; at += 2 ** 16) await writer.write(bytes.slice(at, at + 2 ** 16));
    await writer.close();
  };
  // The reader meets the same error.
  feed().catch(() => undefined);

  const reader = readable.getReader();
  const pieces: Uint8Array[] = [];
  let length = 0;
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    length += next.value.length;
    if (length > mostBytes) return null;
    pieces.push(next.value);
  }
  const whole = new Uint8Array(length);
  pieces.reduce((at, piece) => (whole.set(piece, at), at + piece.length), 0);
  return whole;
}
