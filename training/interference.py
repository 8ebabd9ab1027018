"""Sounds that are no heartbeat, and what devices do to one."""

import numpy as np
from numpy.random import Generator
from scipy import fft, ndimage

from features import RATE
from sound import add_at, band_response, frequencies, gain, log_uniform, noise, rms, thump, wobble


def hiss(random: Generator, count: int) -> np.ndarray:
    return noise(random, count, log_uniform(random, 2, 40), 2000, 2, random.choice([0, 0, 0.5, 1, 1.5]))


def rumble(random: Generator, count: int) -> np.ndarray:
    low = noise(random, count, 15, log_uniform(random, 35, 160), random.uniform(2, 6))
    return low * wobble(random, count, log_uniform(random, 0.1, 2), random.uniform(0, 0.6))


def rustle(random: Generator, count: int) -> np.ndarray:
    band = noise(random, count, log_uniform(random, 20, 300), log_uniform(random, 200, 1500), 2)
    return band * wobble(random, count, log_uniform(random, 0.02, 1), random.uniform(0.3, 1.8))


def breathing(random: Generator, count: int) -> np.ndarray:
    cycles = np.arange(count) / RATE * random.uniform(0.2, 1) + random.random()
    band = noise(random, count, log_uniform(random, 60, 250), log_uniform(random, 250, 900), 3)
    return band * np.maximum(np.sin(2 * np.pi * cycles), -random.random() * np.sin(2 * np.pi * cycles)) ** 2


def knocks(random: Generator, count: int) -> np.ndarray:
    samples = np.zeros(count)
    times = random.uniform(0, count / RATE, 1 + random.poisson(count / RATE * log_uniform(random, 0.2, 5)))
    for time in times:
        knock = thump(random, log_uniform(random, 35, 600), log_uniform(random, 0.006, 0.15))
        add_at(samples, time, gain(random, -22, 0) * knock)
    return samples


def tone(random: Generator, count: int) -> np.ndarray:
    seconds = np.arange(count) / RATE
    hz = random.choice([50, 60, log_uniform(random, 15, 999)])
    sweep = hz * random.choice([0, 0, 0.2]) * np.sin(2 * np.pi * log_uniform(random, 0.2, 8) * seconds)
    phase = 2 * np.pi * (np.cumsum(hz + sweep) / RATE + random.random())
    samples = np.sin(phase) + sum(gain(random, -60, -6) * np.sin(k * phase) for k in (2, 3) if k * hz < RATE / 2)
    beeps = np.sin(2 * np.pi * log_uniform(random, 0.5, 5) * seconds) > random.uniform(-0.5, 0.6)
    return samples * beeps if hz > 200 and random.random() < 0.4 else samples


def harmonics(pitch_hz: np.ndarray, weights: np.ndarray) -> np.ndarray:
    numbers = np.arange(1, len(weights) + 1, dtype=np.float32)[:, None]
    phase = (2 * np.pi / RATE * np.cumsum(pitch_hz)).astype(np.float32)
    return (weights[:, None] * (numbers * pitch_hz < 0.48 * RATE) * np.sin(numbers * phase)).sum(axis=0)


def speech(random: Generator, count: int) -> np.ndarray:
    """Syllables of a buzzing voice through a first formant. It also stands for crying."""
    samples = np.zeros(count)
    voice_hz, time = log_uniform(random, 75, 420), -0.2
    while time < count / RATE:
        seconds = log_uniform(random, 0.07, 0.45)
        at = np.linspace(0, 1, int(seconds * RATE))
        pitch_hz = voice_hz * random.uniform(0.85, 1.2) * (1 + random.uniform(-0.2, 0.2) * at)
        partials = np.arange(1, 950 / voice_hz) * voice_hz
        weights = 1 / np.hypot(1 - (partials / random.uniform(250, 800)) ** 2, 0.25) / np.sqrt(partials / voice_hz)
        loudness = np.sin(np.pi * at) ** random.uniform(0.2, 1.5) * gain(random, -14, 0)
        add_at(samples, time, loudness * harmonics(pitch_hz, weights))
        time += seconds + random.choice([-0.03, 0, 0.04, 0.08, random.uniform(0.1, 0.7)])
    return samples


def music(random: Generator, count: int) -> np.ndarray:
    """Notes on a strict beat, at times with a drum."""
    samples = np.zeros(count)
    step, key_hz, decay = log_uniform(random, 0.12, 0.7), log_uniform(random, 55, 330), log_uniform(random, 1, 14)
    weights = random.random(5) ** 2 + np.eye(5)[0]
    drum = gain(random, -8, 4) * thump(random, log_uniform(random, 45, 110), 0.12) * (random.random() < 0.4)
    every = random.choice([1, 2, 4])
    for beat, time in enumerate(np.arange(-random.random(), count / RATE, step)):
        seconds = np.arange(int(step * random.choice([0.8, 1, 1, 2]) * RATE)) / RATE
        loudness = np.minimum(1, np.minimum(seconds, seconds[::-1]) / 0.01) * np.exp(-decay * seconds)
        pitch_hz = np.full(len(seconds), key_hz * 2 ** (random.choice([0, 2, 4, 5, 7, 9, 12, 16]) / 12))
        add_at(samples, time, (random.random() < 0.9) * loudness * harmonics(pitch_hz, weights))
        add_at(samples, time, drum * (beat % every == 0))
    return samples


KINDS = (hiss, rumble, rumble, rustle, rustle, breathing, knocks, knocks, tone, speech, speech, music)


def interference(random: Generator, count: int) -> np.ndarray:
    samples = KINDS[random.integers(len(KINDS))](random, count)
    return samples / rms(samples)


def through_loudspeaker(random: Generator, pair: np.ndarray, peak: float) -> np.ndarray:
    """As from a teaching manikin: no bass, a hiss that follows the sound, and a room whose rumble may drown it."""
    count = pair.shape[-1]
    response = band_response(frequencies(count), random.uniform(40, 110), 2000, random.uniform(1.5, 4))
    played = fft.irfft(fft.rfft(pair) * response, count)
    played *= peak / (np.quantile(np.abs(played[1, ::2]), 0.993) + 1e-9)
    loudness = np.maximum(ndimage.uniform_filter1d(np.abs(played), 30) / peak - 0.02, 0) ** random.uniform(0.2, 1)
    level = gain(random, -24, -3)
    sizzle = level * gain(random, -26, -8) * loudness * noise(random, count, 60, 2000, 2)
    room = noise(random, count, 22, random.uniform(45, 95), random.uniform(4, 8)) * wobble(random, count, 0.2, 0.4)
    for time in random.uniform(0, count / RATE, random.poisson(count / RATE * random.uniform(0, 1.5))):
        add_at(room, time, gain(random, 6, 18) * thump(random, random.uniform(35, 100), random.uniform(0.05, 0.12)))
    hum = gain(random, -35, -12) * np.sin(2 * np.pi * random.uniform(50, 180) * np.arange(count) / RATE)
    return played + peak * (sizzle + level * (room + hum))


def through_automatic_gain(random: Generator, samples: np.ndarray) -> np.ndarray:
    """As from a phone: the gain drops at each sound and creeps back. The first row sets the gain of all."""
    heard = np.abs(np.atleast_2d(samples)[0])
    floor = np.quantile(heard, 0.993) * gain(random, -40, -12) + 1e-12
    release = np.arange(len(heard)) / (RATE * log_uniform(random, 0.06, 0.8))
    level = np.maximum.accumulate(np.log(np.maximum(heard, floor)) + release) - release
    attack = int(RATE * log_uniform(random, 0.003, 0.03))
    level = ndimage.uniform_filter1d(level, attack, origin=(attack - 1) // 2 * random.integers(2))
    return samples * np.exp(-random.uniform(0.5, 1) * (level - level.max())).astype(np.float32)


def through_device(random: Generator, samples: np.ndarray, count: int, strength: float) -> np.ndarray:
    """Stretches the last axis to `count` samples, and colours it as some chest piece and microphone would."""
    spectrum = fft.rfft(samples.astype(np.float32))[..., : count // 2 + 1]
    hz = frequencies(count)[: spectrum.shape[-1]]
    response = 10 ** np.interp(np.log2(hz), np.arange(4, 11), random.normal(0, 0.2 * strength, 7))
    if random.random() < 0.5 * strength:
        response *= (hz / 100) ** random.uniform(-0.5, 1.2)
    if random.random() < 0.35 * strength:
        corners = log_uniform(random, 15, 110), log_uniform(random, 160, 1200)
        response *= band_response(hz, *corners, random.uniform(2, 6))
    return fft.irfft(spectrum * response.astype(np.float32), count)
