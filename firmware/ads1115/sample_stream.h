// Queues numbered samples and sends them in either format of docs/live.md, without ever waiting.
// The Arduino IDE sees only a sketch's own folder, so each sketch has an identical copy of this file.
#pragma once

#include <Arduino.h>
#include <util/crc16.h>

class SampleStream {
 public:
  explicit SampleStream(bool asText) : asText(asText) {}

  // Starts again from sample 0. Nothing may call add() meanwhile.
  void begin(uint16_t statedRateHz) {
    rateHz = statedRateHz;
    filling = sending = 0;
    blocks[0].length = 0;
    linesSent = 0;
    nextLine = 0;
    linesUntilRate = 0;
    if (asText) Serial.print(F("# start\n"));
  }

  // May be called from an interrupt. A full queue drops the sample, and the jump in numbers tells the receiver.
  void add(uint32_t number, int16_t value) {
    Block *block = &blocks[filling];
    if (block->length == BLOCK_SAMPLES || (block->length > 0 && number != block->first + block->length)) {
      if (after(filling) == sending) return;
      block = &blocks[after(filling)];
      block->length = 0;
      filling = after(filling);
    }
    if (block->length == 0) block->first = number;
    block->values[block->length++] = value;
  }

  // Does one small step of the sending. Call it as often as possible.
  void poll() {
    if (written < messageLength) {
      if (Serial.availableForWrite() > 0) Serial.write(message[written++]);
    } else if (sending != filling) {
      barrier();
      written = messageLength = 0;
      if (asText) composeLine(blocks[sending]);
      else composeFrame(blocks[sending]);
    }
  }

  // Sends every full block, so that what is printed next cannot land inside a line or a frame.
  void flush() {
    while (written < messageLength || sending != filling) poll();
  }

 private:
  static const uint8_t BLOCK_SAMPLES = 32;
  static const uint8_t BLOCKS = 8;

  // Samples with no gap among them.
  struct Block {
    uint32_t first;
    uint8_t length;
    int16_t values[BLOCK_SAMPLES];
  };

  const bool asText;
  uint16_t rateHz = 0;

  // add() owns the block at `filling`, and poll() those from `sending` up to it, so neither needs a lock.
  Block blocks[BLOCKS] = {};
  volatile uint8_t filling = 0;
  volatile uint8_t sending = 0;

  uint8_t message[12 + 2 * BLOCK_SAMPLES] = {};
  uint8_t messageLength = 0;
  uint8_t written = 0;

  uint8_t linesSent = 0;
  uint32_t nextLine = 0;
  uint16_t linesUntilRate = 0;

  static uint8_t after(uint8_t block) { return (block + 1) % BLOCKS; }

  // Keeps the compiler from moving reads of a block to where add() owns it.
  static void barrier() { asm volatile("" ::: "memory"); }

  void releaseBlock() {
    barrier();
    sending = after(sending);
  }

  // The AVR is little-endian, as the frame is.
  void append(const void *bytes, uint8_t length) {
    memcpy(message + messageLength, bytes, length);
    messageLength += length;
  }

  void appendLine(const char *prefix, int32_t number) {
    char digits[12];
    ltoa(number, digits, 10);
    append(prefix, strlen(prefix));
    append(digits, strlen(digits));
    append("\n", 1);
  }

  void composeFrame(const Block &block) {
    const uint8_t channels = 1;
    const uint8_t start[] = {0xA5, 0x5A, channels, block.length};
    append(start, sizeof start);
    append(&block.first, sizeof block.first);
    append(&rateHz, sizeof rateHz);
    append(block.values, 2 * block.length);
    uint16_t crc = 0xFFFF;
    for (uint8_t i = 2; i < messageLength; i++) crc = _crc_xmodem_update(crc, message[i]);
    append(&crc, sizeof crc);
    releaseBlock();
  }

  void composeLine(const Block &block) {
    // Repeated, for a reader that opens the port without resetting the board.
    if (linesUntilRate == 0) {
      appendLine("# rate=", rateHz);
      linesUntilRate = rateHz;
    }
    linesUntilRate--;
    const uint32_t number = block.first + linesSent;
    if (number != nextLine) appendLine("# lost=", number - nextLine);
    nextLine = number + 1;
    appendLine("", block.values[linesSent++]);
    if (linesSent == block.length) {
      linesSent = 0;
      releaseBlock();
    }
  }
};
