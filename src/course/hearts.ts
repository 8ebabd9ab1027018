import { REFERENCES } from "../base/references";

export const PHYSIONET = "https://physionet.org/files/";

/** Where the editor asks its local server for one of these files. */
export const EXAMPLE_ROUTE = "examples/";

interface DataSet {
  readonly title: string;
  readonly folder: string;
  readonly reference: string;
}

export const SETS = {
  circor: {
    title: "The CirCor DigiScope Phonocardiogram Dataset 1.0.3",
    folder: "circor-heart-sound/1.0.3/training_data/",
    reference: REFERENCES.oliveira2022,
  },
  challenge2016: {
    title: "The PhysioNet/CinC Challenge 2016, set a",
    folder: "challenge-2016/1.0.0/training-a/",
    reference: REFERENCES.liu2016,
  },
} satisfies Record<string, DataSet>;

export const creditOf = ({ title, reference }: DataSet): string =>
  `${title}, on PhysioNet, under the Open Data Commons Attribution License 1.0. ${reference}`;

/** A real recording. Its title says what the set's authors labelled it. */
export interface Heart {
  readonly name: string;
  readonly title: string;
  readonly set: keyof typeof SETS;
  readonly instrument: string;
  /** Each file's SHA-256, or null for a text header. The first is the one to open. */
  readonly files: Readonly<Record<string, string | null>>;
}

const circor = (name: string, title: string, wav: string): Heart => ({
  name,
  title,
  set: "circor",
  instrument: "murmur-timing",
  files: { [`${name}.wav`]: wav },
});

const withEcg = (name: string, title: string, wav: string, dat: string): Heart => ({
  name,
  title,
  set: "challenge2016",
  instrument: "ecg-and-sound",
  files: { [`${name}.hea`]: null, [`${name}.wav`]: wav, [`${name}.dat`]: dat },
});

export const HEARTS: readonly Heart[] = [
  circor("50113_MV", "No murmur, child", "2b9bfa08d98a0d0d019aa14f100ceca6700deb269a5f41717b45097ee2f05be5"),
  circor("68359_MV", "No murmur, adolescent", "c3b1073e381a6703eca980468055db86b0c811dba2ca0d98b0d19002643d0882"),
  circor("85258_MV", "No murmur, infant", "4727292032ec9b287a9d6e86d5b5344b856c563de5b56bfaa15efe0828cad7d5"),
  circor("49572_PV", "Early-systolic murmur, even", "d022f1fe029925a5309d5ad8165a1682e59f6f9e398864504a8f0a40ab5bc749"),
  circor(
    "50221_MV",
    "Early-systolic murmur, fading",
    "1fb2f1e76d128eeb94b9920f49aaf437ea349f6f5afac7392b06f9a287fd6480",
  ),
  circor("68708_TV", "Holosystolic murmur, loud", "d45186954b2861092f64196798cb5afb8a4cef1c1b629f96325a0e10e2bb24bf"),
  circor("50319_TV", "Holosystolic murmur, faint", "7c2d19202e6d6d1646d96efd9e98e1935d6d51c662d4d724ce407eb2e0aeb304"),
  withEcg(
    "a0029",
    "ECG with sound, normal",
    "9f31e857454a7c99a776c9faffcdad6985889db3d202d6acac1cb90504c21954",
    "c07676ae68d2e6bd909811a7ddfd4d43e94b1500799aff6400f9ba7a6d3db791",
  ),
  withEcg(
    "a0038",
    "ECG with sound, another normal",
    "05d8f97e7062a6bb5a9082319b57207632fc00976ee2aacda35d01364a2e6851",
    "9c723e31fd714286d4698f5f144fe923035c713ab989f8c8696c9c00829bd5cd",
  ),
  withEcg(
    "a0005",
    "ECG with sound, abnormal",
    "23541d5b1997c159c9bbb742f5e368df598959dfdb220fc9f4cd74bb56f89449",
    "d1bda89b40fd84661b4f572d73704424d16134f80b9c2b814876219f4204227a",
  ),
];
