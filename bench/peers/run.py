"""run.py <envelope|bands> <16-bit WAV>...: murmur-timing up to its pulses, or with every step that reads samples."""
import json
import sys

from scipy.io import wavfile

import chain

for path in sys.argv[2:]:
    rate, counts = wavfile.read(path)
    clean = chain.cleaned(counts / 32768, rate)
    result = {"input": path, "pulses": len(chain.pulses(chain.peak_envelope(chain.mra(clean)))) // 2}
    if sys.argv[1] == "bands":
        result["levels"] = [each.mean() for each in (chain.outline(clean), *chain.band_powers(clean))]
    print(json.dumps(result))
