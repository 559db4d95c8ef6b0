import { HashMD } from "@noble/hashes/_md.js";
import { rotl } from "@noble/hashes/utils.js";

/** RFC 1320: each round has its function, its constant, its shifts and its order of a block's sixteen words. */
const ROUNDS = [
  [(x, y, z) => (x & y) | (~x & z), 0, [3, 7, 11, 19], "0123456789abcdef"],
  [(x, y, z) => (x & y) | (x & z) | (y & z), 0x5a827999, [3, 5, 9, 13], "048c159d26ae37bf"],
  [(x, y, z) => x ^ y ^ z, 0x6ed9eba1, [3, 9, 11, 15], "084c2a6e195d3b7f"],
] as const satisfies [(x: number, y: number, z: number) => number, ...unknown[]][];

/** Until 5.54, webpack asks Node for this hash, which libraries have dropped. Its ids and file names come from it. */
export class Md4 extends HashMD<Md4> {
  #state = [0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476];

  constructor() {
    super(64, 16, 8, true);
  }

  protected get(): number[] {
    return this.#state;
  }

  protected set(...state: number[]): void {
    this.#state = state;
  }

  protected process(view: DataView, offset: number): void {
    let [a, b, c, d] = this.#state as [number, number, number, number];
    for (const [mix, constant, shifts, order] of ROUNDS) {
      for (let step = 0; step < 16; step++) {
        const word = view.getInt32(offset + 4 * parseInt(order[step]!, 16), true);
        [a, b, c, d] = [d, rotl((a + mix(b, c, d) + word + constant) | 0, shifts[step % 4]!), b, c];
      }
    }
    this.#state = [a, b, c, d].map((word, index) => (word + this.#state[index]!) | 0);
  }

  protected roundClean(): void {}

  destroy(): void {}

  _cloneInto(to: Md4 = new Md4()): Md4 {
    to.set(...this.#state);
    return this._cloneIntoMeta(to);
  }
}
