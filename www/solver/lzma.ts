// Unpacks an .lzma file that states its length. The page cannot start until this is done, and the
// decoder of lzma1, which packs the solver, takes twice as long. The names are those of the
// format's specification. The input is the build's own, so it is not checked.

const HEADER_BYTES = 13;
const LENGTH_AT = 5;

/** A probability has so many bits, and moves 1 / 2^5 of the way to each bit that it meets. */
const PROBABILITY_BITS = 11;
const MOVE_BITS = 5;
const CERTAIN = 1 << PROBABILITY_BITS;

const STATES = 12;
/** In the states below this, the last packet was a literal. */
const LITERAL_STATES = 7;
const AFTER_LITERAL = [0, 0, 0, 0, 1, 2, 3, 4, 5, 6, 4, 5];
const MOST_POSITION_STATES = 16;
const SHORTEST_MATCH = 2;
/** From this slot on, a distance has direct bits, and only its last 4 have probabilities. */
const FIRST_DIRECT_SLOT = 14;
const ALIGN_BITS = 4;

const probabilities = (count: number) => new Uint16Array(count).fill(CERTAIN / 2);

class RangeDecoder {
  readonly #bytes: Uint8Array;
  #next = HEADER_BYTES + 5;
  /** The range and the code. They have no sign, but signed words keep the engine in whole numbers. */
  readonly #words = new Int32Array(2);

  constructor(bytes: Uint8Array, view: DataView) {
    this.#bytes = bytes;
    this.#words.set([0xffffffff, view.getUint32(HEADER_BYTES + 1)]);
  }

  bit(model: Uint16Array, index: number): number {
    const range = this.#words[0] as number;
    const code = this.#words[1] as number;
    const ofZero = model[index] as number;
    const bound = Math.imul(range >>> PROBABILITY_BITS, ofZero);
    if (code >>> 0 < bound >>> 0) {
      model[index] = ofZero + ((CERTAIN - ofZero) >> MOVE_BITS);
      this.#narrow(bound, code);
      return 0;
    }
    model[index] = ofZero - (ofZero >> MOVE_BITS);
    this.#narrow((range - bound) | 0, (code - bound) | 0);
    return 1;
  }

  /** Bits that are as likely 0 as 1. */
  direct(count: number): number {
    let value = 0;
    for (let i = 0; i < count; i++) {
      const half = (this.#words[0] as number) >>> 1;
      const code = this.#words[1] as number;
      const bit = code >>> 0 < half ? 0 : 1;
      this.#narrow(half, (code - bit * half) | 0);
      value = (value << 1) | bit;
    }
    return value;
  }

  /** A number, from its highest bit down. Each bit has a probability for the bits before it. */
  tree(model: Uint16Array, start: number, count: number): number {
    let node = 1;
    for (let i = 0; i < count; i++) node = (node << 1) | this.bit(model, start + node);
    return node - (1 << count);
  }

  /** The same from its lowest bit up. */
  reverseTree(model: Uint16Array, start: number, count: number): number {
    const forwards = this.tree(model, start, count);
    let value = 0;
    for (let i = 0; i < count; i++) value = (value << 1) | ((forwards >> i) & 1);
    return value;
  }

  /** A literal after a match has probabilities of its own while it agrees with `expected`. */
  literal(model: Uint16Array, start: number, expected: number | undefined): number {
    let node = 1;
    for (let place = 7; expected !== undefined && place >= 0; place--) {
      const expectedBit = (expected >> place) & 1;
      const bit = this.bit(model, start + ((1 + expectedBit) << 8) + node);
      node = (node << 1) | bit;
      if (bit !== expectedBit) break;
    }
    while (node < 256) node = (node << 1) | this.bit(model, start + node);
    return node - 256;
  }

  #narrow(range: number, code: number): void {
    const needsByte = range >>> 24 === 0;
    this.#words[0] = needsByte ? range << 8 : range;
    this.#words[1] = needsByte ? (code << 8) | (this.#bytes[this.#next++] as number) : code;
  }
}

/** Reads the lengths of matches, less the shortest. */
function lengthReader(decoder: RangeDecoder): (positionState: number) => number {
  const choice = probabilities(2);
  const low = probabilities(8 * MOST_POSITION_STATES);
  const middle = probabilities(8 * MOST_POSITION_STATES);
  const high = probabilities(256);
  return (positionState) => {
    if (!decoder.bit(choice, 0)) return decoder.tree(low, 8 * positionState, 3);
    if (!decoder.bit(choice, 1)) return 8 + decoder.tree(middle, 8 * positionState, 3);
    return 16 + decoder.tree(high, 0, 8);
  };
}

/** Reads the distances of matches, less 1. */
function distanceReader(decoder: RangeDecoder): (length: number) => number {
  const slots = probabilities(4 * 64);
  const special = probabilities(128);
  const align = probabilities(1 << ALIGN_BITS);
  return (length) => {
    const slot = decoder.tree(slots, 64 * Math.min(length, 3), 6);
    if (slot < 4) return slot;
    const bits = (slot >> 1) - 1;
    const base = (2 | (slot & 1)) << bits;
    if (slot < FIRST_DIRECT_SLOT) return base + decoder.reverseTree(special, base - slot, bits);
    const upper = decoder.direct(bits - ALIGN_BITS) << ALIGN_BITS;
    return base + upper + decoder.reverseTree(align, 0, ALIGN_BITS);
  };
}

export function unpack(bytes: Uint8Array): Uint8Array<ArrayBuffer> {
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  const properties = view.getUint8(0);
  const lc = properties % 9;
  const lp = Math.floor(properties / 9) % 5;
  const pb = Math.floor(properties / 45);
  const output = new Uint8Array(view.getUint32(LENGTH_AT, true));

  const decoder = new RangeDecoder(bytes, view);
  const literals = probabilities(768 << (lc + lp));
  const isMatch = probabilities(STATES * MOST_POSITION_STATES);
  const isLong = probabilities(STATES * MOST_POSITION_STATES);
  const isRepeat = probabilities(STATES);
  const isOlder = probabilities(3 * STATES);
  const newLength = lengthReader(decoder);
  const repeatLength = lengthReader(decoder);
  const newDistance = distanceReader(decoder);

  /** The last four distances, the latest first. */
  const distances = new Int32Array(4);
  let state = 0;
  let at = 0;
  while (at < output.length) {
    const positionState = at & ((1 << pb) - 1);
    const context = state * MOST_POSITION_STATES + positionState;
    const followsLiteral = state < LITERAL_STATES;
    if (!decoder.bit(isMatch, context)) {
      const before = at === 0 ? 0 : (output[at - 1] as number);
      const table = ((at & ((1 << lp) - 1)) << lc) + (before >> (8 - lc));
      const expected = followsLiteral ? undefined : output[at - 1 - (distances[0] as number)];
      output[at++] = decoder.literal(literals, 768 * table, expected);
      state = AFTER_LITERAL[state] as number;
      continue;
    }

    let age = 3;
    let length = 1;
    let distance: number;
    if (decoder.bit(isRepeat, state)) {
      age = 0;
      while (age < 3 && decoder.bit(isOlder, age * STATES + state)) age++;
      distance = distances[age] as number;
      const isOneByte = age === 0 && !decoder.bit(isLong, context);
      if (!isOneByte) length = SHORTEST_MATCH + repeatLength(positionState);
      if (followsLiteral) state = isOneByte ? 9 : 8;
      else state = 11;
    } else {
      length = SHORTEST_MATCH + newLength(positionState);
      distance = newDistance(length - SHORTEST_MATCH);
      state = followsLiteral ? 7 : 10;
    }
    for (; age > 0; age--) distances[age] = distances[age - 1] as number;
    distances[0] = distance;
    // A match may overlap its own copy, so it goes byte by byte.
    for (const end = at + length; at < end; at++) output[at] = output[at - 1 - distance] as number;
  }
  return output;
}
