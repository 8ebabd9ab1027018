import { wavHeader } from "../formats/writers/wav";

const SAMPLES_PER_PART = 2 ** 16;

/** Every sample of a recording, as the parts of a float WAV. Blobs are the browser's to keep, outside the page's heap. */
export class Tape {
  length = 0;
  readonly #parts: Blob[] = [];
  readonly #filling = new DataView(new ArrayBuffer(4 * SAMPLES_PER_PART));

  push(samples: ArrayLike<number>): void {
    for (let i = 0; i < samples.length; i++) {
      this.#filling.setFloat32(4 * (this.length++ % SAMPLES_PER_PART), samples[i], true);
      if (this.length % SAMPLES_PER_PART === 0) this.#parts.push(new Blob([this.#filling]));
    }
  }

  toWav(sampleRate: number): Blob {
    const rest = this.#filling.buffer.slice(0, 4 * (this.length % SAMPLES_PER_PART));
    return new Blob([wavHeader(this.length, sampleRate) as Uint8Array<ArrayBuffer>, ...this.#parts, rest], {
      type: "audio/wav",
    });
  }
}
