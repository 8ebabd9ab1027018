// Streams pin A0 of an Arduino Uno to Lubdub: 0 to 5 V as 0 to 1023. See docs/live.md.
// Not a medical device. Run the laptop on its battery while the sensor touches anyone.
#include "sample_stream.h"

// true sends one number a line, as the Serial Plotter takes them.
const bool SEND_TEXT = false;

const uint32_t BAUD = 115200;
// The line carries 11,520 bytes a second. A sample takes up to 5 as text, and 2.4 in a frame.
const uint16_t RATE_HZ = SEND_TEXT ? 2000 : 4000;

const uint32_t TIMER_HZ = F_CPU / 8;
static_assert(TIMER_HZ % RATE_HZ == 0, "The timer cannot make this rate exactly. Try 1000, 2000, 2500 or 4000.");
static_assert(TIMER_HZ / RATE_HZ <= 65536, "The timer cannot run this slowly.");
static_assert(RATE_HZ <= 5000, "A conversion must end well before the next tick, so 5000 Hz is the most.");

SampleStream stream(SEND_TEXT);

// The timer sets the pace, so the time between samples does not depend on what loop() is doing.
ISR(TIMER1_COMPA_vect) {
  static bool hasResult = false;
  static uint32_t number = 0;
  const int16_t previousResult = ADC;
  ADCSRA |= _BV(ADSC);
  if (hasResult) stream.add(number++, previousResult);
  hasResult = true;
}

void startAdc() {
  DIDR0 = _BV(ADC0D);  // The pin's digital input only adds noise.
  // Selects A0 and the 5 V reference, and spends the first conversion, which takes twice as long as the rest.
  analogRead(A0);
}

void startTimer() {
  TCCR1B = 0;
  TCCR1A = 0;
  TCNT1 = 0;
  OCR1A = TIMER_HZ / RATE_HZ - 1;
  TIFR1 = _BV(OCF1A);
  TIMSK1 = _BV(OCIE1A);
  TCCR1B = _BV(WGM12) | _BV(CS11);  // Clear on compare, at an eighth of the clock.
}

void setup() {
  Serial.begin(BAUD);
  stream.begin(RATE_HZ);
  startAdc();
  startTimer();
}

void loop() {
  stream.poll();
}
