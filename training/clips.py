"""Training clips: a heart, perhaps a murmur, interference, and a device."""

from dataclasses import dataclass

import numpy as np
from numpy.random import Generator
from scipy import fft

from recordings import Recording
from features import RATE
from hearts import hurried_heart, looped, real_heart, simulated_heart, slowed_heart
from interference import hiss, interference, rumble, through_automatic_gain, through_device, through_loudspeaker
from murmurs import Murmur, click, gallop, murmur
from sound import gain, noise, rms, wobble

# Made at each end and cut off, since the device's filter wraps around.
EDGE = 200
# Against the peak of the heart sounds. In textbook recordings a murmur may drown them.
USUAL_MURMUR_DB, LOUD_MURMUR_DB = (-32, -2), (-10, 5)
PHASES = (["systolic"], ["diastolic"], ["systolic", "diastolic"], ["continuous"])
PHASE_SHARES = (0.4, 0.37, 0.08, 0.15)
# Each with the most that its time is stretched.
PACES = ((real_heart, 1.4), (slowed_heart, 1.4), (hurried_heart, 1.05))
PACE_SHARES = (0.47, 0.2, 0.33)


@dataclass
class Clip:
    samples: np.ndarray
    without_murmurs: np.ndarray
    beats: np.ndarray
    murmurs: list[Murmur]


def any_of(random: Generator, recordings: list[Recording]) -> Recording:
    return recordings[random.integers(len(recordings))]


def background(random: Generator, recordings: list[Recording], count: int) -> np.ndarray:
    kind = random.random()
    if kind < 0.6:
        return (hiss if kind < 0.35 else rumble)(random, count)
    samples = looped(random, any_of(random, recordings).background, count)
    return samples / rms(samples)


def peak_of(heart: np.ndarray) -> float:
    return float(np.quantile(np.abs(heart[::2]), 0.993)) + 1e-9


def heart_clip(
    random: Generator,
    source: Recording | None,
    recordings: list[Recording],
    count: int,
    murmur_share: float,
    murmur_db: tuple[float, float] = USUAL_MURMUR_DB,
) -> Clip:
    """From `source`, or simulated if it is None. `recordings` lend their background."""
    size = fft.next_fast_len(count + 2 * EDGE, real=True)
    paced_heart, most_stretch = PACES[random.choice(3, p=PACE_SHARES)]
    stretch = random.uniform(0.82, most_stretch) if source and random.random() < 0.6 else 1
    made = fft.next_fast_len(int(size / stretch), real=True)
    heart, beats = paced_heart(random, source, made) if source else simulated_heart(random, made)
    peak = peak_of(heart)
    if random.random() < (0.12 if source else 0.25):
        heart = heart + peak * gallop(random, beats, made)
    if random.random() < (0.06 if source else 0.15):
        heart = heart + peak * click(random, beats, made)
    phases = PHASES[random.choice(4, p=PHASE_SHARES)] if random.random() < murmur_share else []
    murmurs = [murmur(random, beats, made, phase) for phase in phases]
    loudness = peak * gain(random, *murmur_db)
    flow = sum((loudness * gain(random, -3, 3) * each.samples for each in murmurs), np.zeros(made))

    pair = np.stack([heart + flow, heart])
    if not source and random.random() < 0.25:
        pair = through_loudspeaker(random, pair, peak)
    elif not source and random.random() < 0.9:
        pair += peak * gain(random, -65, -14) * background(random, recordings, made)
    elif source and random.random() < 0.06:
        pair += peak * gain(random, -18, -4) * noise(random, made, 20, random.uniform(45, 90), 6)
    if random.random() < 0.3:
        pair += peak * gain(random, -42, -13) * interference(random, made)
    pair *= wobble(random, made, 1.5, random.uniform(0, 0.25))
    pair = through_device(random, pair, size, random.choice([0.3, 1]))[:, EDGE : EDGE + count]
    if random.random() < 0.1:
        pair = through_automatic_gain(random, pair)
    top = np.quantile(np.abs(pair[0, ::2]), 0.993)
    if random.random() < 0.5:
        pair = pair + top * gain(random, -80, -30) * random.standard_normal(count, np.float32)
    if random.random() < 0.05:
        pair = np.clip(pair, -top / 2, top / 2)
    return Clip(pair[0], pair[1], beats * size / made - EDGE / RATE, murmurs)


def played_clip(random: Generator, count: int, is_manikin: bool) -> Clip:
    """A manikin's gallop is high-pitched, and often follows so short a systole that S3 falls where S2 would.

    A teaching clip is made for small speakers, so its sounds are as high as its murmur.
    """
    size = fft.next_fast_len(count + 2 * EDGE, real=True)
    short_share, pitch, colouring = (0.7, 1, 0.3) if is_manikin else (0.1, random.uniform(2, 3.5), 1)
    heart, beats = simulated_heart(random, size, short_share, pitch)
    peak = peak_of(heart)
    if is_manikin:
        heart = heart + peak * gallop(random, beats, size, (50, 180))
    phases = [] if is_manikin else PHASES[random.choice(4, p=PHASE_SHARES)]
    murmurs = [murmur(random, beats, size, phase) for phase in phases]
    flow = peak * gain(random, -18, 2) * sum(each.samples for each in murmurs)
    pair = through_device(random, through_loudspeaker(random, np.stack([heart + flow, heart]), peak), size, colouring)
    return Clip(pair[0, EDGE : EDGE + count], pair[1, EDGE : EDGE + count], beats - EDGE / RATE, murmurs)


def heartless_clip(random: Generator, recordings: list[Recording], count: int) -> np.ndarray:
    """About unit RMS."""
    size = fft.next_fast_len(count + 2 * EDGE, real=True)
    if random.random() < 0.15:
        samples = background(random, recordings, size)
    else:
        samples = interference(random, size)
        if random.random() < 0.4:
            samples += gain(random, -25, 0) * interference(random, size)
        if random.random() < 0.8:
            samples += gain(random, -60, -3) * background(random, recordings, size)
    samples = through_device(random, samples, size, 1)[EDGE : EDGE + count]
    return samples / rms(samples)
