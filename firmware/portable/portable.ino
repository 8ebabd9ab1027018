// Streams a heart sound, and an ECG beside it, to Lubdub as counts from 0 to 1023. See docs/live.md.
// It uses only micros(), analogRead() and Serial, so it is meant for any Arduino board.
// Not a medical device. Run the laptop on its battery while a sensor or an electrode touches anyone.

// false sends the sound alone.
const bool SEND_ECG = true;

const uint8_t SOUND_PIN = A0;
#ifdef CONFIG_IDF_TARGET_ESP32
const uint8_t ECG_PIN = A3;  // GPIO 39. The first ESP32 has no A1.
#else
const uint8_t ECG_PIN = A1;
#endif

const uint32_t BAUD = 115200;
// The line carries 11,520 bytes a second, and two channels at this rate take 8,750.
const uint16_t RATE_HZ = 2000;
const uint32_t PERIOD_MICROSECONDS = 1000000UL / RATE_HZ;
static_assert(PERIOD_MICROSECONDS * RATE_HZ == 1000000UL, "Choose a rate that divides 1,000,000, such as 1000 or 2000.");

const uint8_t CHANNELS = SEND_ECG ? 2 : 1;
const uint8_t FRAME_SAMPLES = 32;
const uint8_t HEADER_BYTES = 10;
const uint8_t CRC_BYTES = 2;
const uint8_t FRAMES_BETWEEN_NAMES = 16;
// Names go in 16-bit words, so the closing zero makes up an odd length.
const char NAMES[] = "Sound,ECG";

// Bytes that wait for the line. Its length is a power of two.
uint8_t queue[512];
uint16_t queued = 0;
uint16_t sent = 0;
uint16_t crc;

uint32_t number = 0;
uint32_t dueAt;
int16_t values[FRAME_SAMPLES * CHANNELS];
uint8_t filled = 0;
uint8_t framesUntilNames = 0;

void put(uint8_t next) {
  queue[queued++ % sizeof queue] = next;
}

// The checksum is worked out as the bytes leave, so that queuing a frame does not delay the next sample.
uint16_t leftInFrame = 0;
uint16_t frameLength = 0;

uint8_t peek(uint8_t ahead) {
  return queue[(uint16_t)(sent + ahead) % sizeof queue];
}

// One byte at a time, since on some boards a write waits until its byte has gone.
void sendByte() {
  if (leftInFrame == 0) {
    if (sent == queued) return;
    frameLength = leftInFrame = HEADER_BYTES + 2 * (peek(2) == 0 ? 1 : peek(2)) * peek(3) + CRC_BYTES;
    crc = 0xFFFF;
  }
  uint8_t next = leftInFrame == 2 ? crc : crc >> 8;
  if (leftInFrame > CRC_BYTES) {
    next = queue[sent++ % sizeof queue];
    if (frameLength - leftInFrame >= 2) {
      crc ^= (uint16_t)next << 8;
      for (uint8_t i = 0; i < 8; i++) crc = crc & 0x8000 ? (crc << 1) ^ 0x1021 : crc << 1;
    }
  }
  leftInFrame--;
  Serial.write(next);
}

// A full queue drops the frame, and the jump in numbers tells the receiver. Arduino boards are little-endian, as a frame is.
void queueFrame(uint8_t channels, uint8_t length, uint32_t first, const void *content, uint16_t bytes) {
  if ((uint16_t)(queued - sent) + HEADER_BYTES + bytes > sizeof queue) return;
  put(0xA5);
  put(0x5A);
  put(channels);
  put(length);
  for (uint8_t i = 0; i < 4; i++) put(first >> (8 * i));
  put(RATE_HZ & 0xFF);
  put(RATE_HZ >> 8);
  for (uint16_t i = 0; i < bytes; i++) put(((const uint8_t *)content)[i]);
}

void endFrame() {
  if (filled == 0) return;
  // Repeated, for a reader that opens the port without resetting the board.
  if (SEND_ECG && framesUntilNames-- == 0) {
    queueFrame(0, sizeof NAMES / 2, 0, NAMES, sizeof NAMES / 2 * 2);
    framesUntilNames = FRAMES_BETWEEN_NAMES;
  }
  queueFrame(CHANNELS, filled, number - filled, values, 2 * CHANNELS * filled);
  filled = 0;
}

void takeSample(uint32_t lateBy) {
  // A sample whose time has passed is left out, so that the later ones keep their places.
  if (lateBy >= PERIOD_MICROSECONDS) {
    endFrame();
    number += lateBy / PERIOD_MICROSECONDS;
    dueAt += lateBy / PERIOD_MICROSECONDS * PERIOD_MICROSECONDS;
  }
  values[CHANNELS * filled] = analogRead(SOUND_PIN);
  if (SEND_ECG) values[CHANNELS * filled + CHANNELS - 1] = analogRead(ECG_PIN);
  filled++;
  number++;
  dueAt += PERIOD_MICROSECONDS;
  if (filled == FRAME_SAMPLES) endFrame();
}

void setup() {
  Serial.begin(BAUD);
#ifndef __AVR__
  analogReadResolution(10);
#endif
  dueAt = micros();
}

void loop() {
  const int32_t lateBy = micros() - dueAt;
  if (lateBy >= 0) takeSample(lateBy);
  else sendByte();
}
