// Streams input A0 of an ADS1115 to Lubdub, at 125 microvolts a count. See docs/live.md.
// On an Uno: SDA to A4, SCL to A5, ALERT/RDY to D2, ADDR to GND.
// Not a medical device. Run the laptop on its battery while the sensor touches anyone.
#include <Wire.h>
#include <util/atomic.h>

#include "sample_stream.h"

// true sends one number a line, as the Serial Plotter takes them.
const bool SEND_TEXT = false;

const uint32_t BAUD = 115200;
const uint8_t READY_PIN = 2;
const uint8_t ADDRESS = 0x48;

enum Register : uint8_t { CONVERSION, CONFIG, LOW_THRESHOLD, HIGH_THRESHOLD };

const uint16_t A0_AGAINST_GND = 0x4000;
const uint16_t RANGE_4096_MV = 0x0200;
const uint16_t RATE_860_HZ = 0x00E0;
// The bits left at zero ask for continuous conversion, and for a pulse on ALERT/RDY after each one.
const uint16_t SETTINGS = A0_AGAINST_GND | RANGE_4096_MV | RATE_860_HZ;

const uint16_t CONVERSIONS_TO_TIME = 256;
const uint8_t LONGEST_SILENCE_MS = 20;

SampleStream stream(SEND_TEXT);
volatile uint32_t readyPulses = 0;
bool running = false;
uint32_t pulsesAtStart;
uint32_t pulsesRead;

void countPulse() {
  readyPulses++;
}

uint32_t pulses() {
  uint32_t count;
  ATOMIC_BLOCK(ATOMIC_RESTORESTATE) { count = readyPulses; }
  return count;
}

bool writeRegister(Register target, uint16_t value) {
  Wire.beginTransmission(ADDRESS);
  Wire.write(target);
  Wire.write(highByte(value));
  Wire.write(lowByte(value));
  return Wire.endTransmission() == 0;
}

// The chip keeps this choice, so that a sample costs only one short read.
bool pointAt(Register target) {
  Wire.beginTransmission(ADDRESS);
  Wire.write(target);
  return Wire.endTransmission() == 0;
}

bool configureChip() {
  // These thresholds turn the comparator's pin into a ready signal.
  return writeRegister(HIGH_THRESHOLD, 0x8000) && writeRegister(LOW_THRESHOLD, 0x0000) &&
         writeRegister(CONFIG, SETTINGS) && pointAt(CONVERSION);
}

// Sends while it waits. False if the chip has fallen silent.
bool awaitPulseAfter(uint32_t count) {
  const uint32_t since = millis();
  while (pulses() == count) {
    stream.poll();
    if (millis() - since > LONGEST_SILENCE_MS) return false;
  }
  return true;
}

// The chip's own oscillator may be well off 860 Hz, and a heart rate would be off by as much. 0 if there are no pulses.
uint16_t measureRateHz() {
  if (!awaitPulseAfter(pulses())) return 0;
  const uint32_t first = pulses();
  const uint32_t since = micros();
  for (uint16_t i = 0; i < CONVERSIONS_TO_TIME; i++) {
    if (!awaitPulseAfter(first + i)) return 0;
  }
  const uint32_t elapsed = micros() - since;
  return (CONVERSIONS_TO_TIME * 1000000UL + elapsed / 2) / elapsed;
}

bool fail(const __FlashStringHelper *advice) {
  Serial.println(advice);
  delay(500);
  return false;
}

bool start() {
  stream.flush();
  if (!configureChip()) return fail(F("# No ADS1115 answers. Check SDA, SCL and power, and tie ADDR to GND."));
  const uint16_t rateHz = measureRateHz();
  if (rateHz == 0) return fail(F("# The ADS1115 gives no ready pulse. Wire ALERT/RDY to D2."));
  stream.begin(rateHz);
  pulsesAtStart = pulsesRead = pulses();
  return true;
}

bool readNextSample() {
  if (!awaitPulseAfter(pulsesRead)) return false;
  pulsesRead = pulses();
  // Numbering by pulses makes a failed or late read a gap. If a pulse came during the read, the value may be either's.
  if (Wire.requestFrom(ADDRESS, (uint8_t)2) == 2 && pulses() == pulsesRead) {
    const uint8_t high = Wire.read();
    const uint8_t low = Wire.read();
    stream.add(pulsesRead - pulsesAtStart - 1, word(high, low));
  }
  return true;
}

void setup() {
  Serial.begin(BAUD);
  Wire.begin();
  Wire.setClock(400000);
  Wire.setWireTimeout(3000, true);  // Microseconds. Without it, a loose wire hangs the sketch.
  pinMode(READY_PIN, INPUT_PULLUP);
  attachInterrupt(digitalPinToInterrupt(READY_PIN), countPulse, FALLING);
}

void loop() {
  running = running ? readNextSample() : start();
}
