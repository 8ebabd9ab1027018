// What ships inside other packages' files, or in no package at all, and so has no package.json to tell of it.

export const COMPILED_IN = [
  {
    name: "mpg123, in mpg123-decoder",
    licence: "LGPL-2.1",
    author: "the mpg123 project",
    source: "https://www.mpg123.de/ (the revision is a submodule of https://github.com/eshaz/wasm-audio-decoders)",
  },
  {
    name: "libavoid, in libavoid-js",
    licence: "LGPL-2.1-or-later",
    author: "Michael Wybrow and Monash University",
    source: "https://github.com/mjwybrow/adaptagrams",
  },
  {
    name: "libFLAC, libogg, libvorbis and libopus, in the audio decoders",
    licence: "BSD-3-Clause",
    author: "Josh Coalson, the Xiph.Org Foundation and the Opus contributors",
    source: "https://gitlab.xiph.org/xiph",
  },
  {
    name: "QuickJS, in the quickjs-emscripten packages",
    licence: "MIT",
    author: "Fabrice Bellard and Charlie Gordon",
    source: "https://bellard.org/quickjs/",
  },
  {
    name: "ONNX Runtime, in onnxruntime-web",
    licence: "MIT",
    author: "Microsoft Corporation",
    source: "https://github.com/microsoft/onnxruntime (its ThirdPartyNotices.txt lists the libraries in it)",
  },
];

export const DATA_CREDIT = `The trained networks (the .onnx files) contain information from two databases on PhysioNet, which are made
available under the Open Data Commons Attribution License 1.0, https://opendatacommons.org/licenses/by/1-0/:

- The CirCor DigiScope Phonocardiogram Dataset, https://physionet.org/content/circor-heart-sound/1.0.3/
  Oliveira J, et al. IEEE J Biomed Health Inform 2022. doi:10.1109/JBHI.2021.3137048
- The PhysioNet/CinC Challenge 2016, https://physionet.org/content/challenge-2016/1.0.0/
  Liu C, et al. Physiol Meas 2016;37(12):2181`;
