import { strFromU8 } from 'fflate';
import { bytesAt, damaged, inflate, latin1, viewAt } from './binary';
import { checkArraySize, checkSize } from '../limits';

/** The files of an archive by name, each unzipped only when it is asked for, and only so far. */
export type Zip = Map<string, (length?: number) => Uint8Array>;

const END_MARK = 0x06054b50;
const ENTRY_MARK = 0x02014b50;
/** Stands where the true number is in a ZIP64 record. */
const SEE_ZIP64 = 0xffffffff;

export function isZip(bytes: Uint8Array): boolean {
  return ['PK\x03\x04', 'PK\x05\x06'].includes(latin1(bytes.subarray(0, 4)));
}

/** fflate's own unzip trusts the sizes and skips the checksums, so damage would pass as data. */
export function openZip(bytes: Uint8Array): Zip {
  const zip: Zip = new Map();
  const word = (at: number) => viewAt(bytes, at, 4).getUint32(0, true);
  const half = (at: number) => viewAt(bytes, at, 2).getUint16(0, true);
  let end = bytes.length - 22;
  while (word(end) !== END_MARK) if (bytes.length - end-- > 66_000) throw damaged();
  let entry = word(end + 16) === SEE_ZIP64 ? word(word(end - 12) + 48) : word(end + 16);
  let [arrays, others] = [0, 0];
  while (word(entry) === ENTRY_MARK) {
    const [method, checksum] = [half(entry + 10), word(entry + 16)];
    const name = strFromU8(bytesAt(bytes, entry + 46, half(entry + 28)));
    const extras = entry + 46 + half(entry + 28);
    let wide = extras;
    while (wide < extras + half(entry + 30) && half(wide) !== 1) wide += 4 + half(wide + 2);
    const [size, packedSize, start] = [24, 20, 42].map((field) => {
      if (word(entry + field) !== SEE_ZIP64) return word(entry + field);
      wide += 8;
      return word(wide) ? Infinity : word(wide - 4);
    });
    if (name.endsWith('.npy')) checkArraySize((arrays += size), true);
    else checkSize((others += size), true);
    zip.set(name, (length) => {
      const packed = bytesAt(bytes, start + 30 + half(start + 26) + half(start + 28), packedSize);
      if (length) return method === 0 ? packed.subarray(0, length) : inflate(packed, length);
      const content = method === 0 ? packed : inflate(packed, size + 1);
      if (content.length !== size || crc32(content) !== checksum) throw damaged();
      return content;
    });
    entry = extras + half(entry + 30) + half(entry + 32);
  }
  if (half(end + 10) !== 0xffff && zip.size !== half(end + 10)) throw damaged();
  return zip;
}

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, crc) => {
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

function crc32(bytes: Uint8Array): number {
  let crc = -1;
  for (let i = 0; i < bytes.length; i++) crc = CRC_TABLE[(crc ^ bytes[i]) & 255] ^ (crc >>> 8);
  return ~crc >>> 0;
}
