// The little of the Arduino API that the bridge uses, for an ATmega328P.
// With it, the practice board's image holds no code but ours and the compiler's own.
#include <avr/interrupt.h>
#include <avr/io.h>
#include <stdint.h>
#include <string.h>
#include <util/delay_basic.h>

enum : uint8_t { LOW, HIGH };
enum : uint8_t { INPUT, OUTPUT, INPUT_PULLUP };
enum : uint8_t { A0 = 14, A1, A2, A3, A4, A5 };
#define interrupts sei
#define noInterrupts cli

// A port's three registers follow each other: PIN, DDR, PORT.
static volatile uint8_t *portOf(uint8_t pin) { return pin < 8 ? &PIND : pin < A0 ? &PINB : &PINC; }
static uint8_t maskOf(uint8_t pin) { return 1 << (pin < 8 ? pin : pin < A0 ? pin - 8 : pin - A0); }

static void setBit(volatile uint8_t &bits, uint8_t mask, bool on) {
  bits = on ? bits | mask : bits & ~mask;
}

void digitalWrite(uint8_t pin, uint8_t level) { setBit(portOf(pin)[2], maskOf(pin), level); }
bool digitalRead(uint8_t pin) { return *portOf(pin) & maskOf(pin); }

void pinMode(uint8_t pin, uint8_t mode) {
  setBit(portOf(pin)[1], maskOf(pin), mode == OUTPUT);
  if (mode != OUTPUT) digitalWrite(pin, mode == INPUT_PULLUP);
}

void delayMicroseconds(uint16_t us) { _delay_loop_2(4 * us); }

// Timer 1 runs this way until the bridge takes it over, which is all that the bridge asks.
unsigned long micros() { return 4UL * TCNT1; }

struct {
  volatile uint8_t ring[64], head, tail;

  void begin(uint32_t baud) {
    UBRR0 = (F_CPU / 4 / baud - 1) / 2;
    UCSR0A = _BV(U2X0);
    UCSR0B = _BV(RXEN0) | _BV(TXEN0) | _BV(RXCIE0);
  }
  bool available() { return head != tail; }
  uint8_t read() { return ring[tail++ % sizeof ring]; }
  void write(uint8_t value) {
    loop_until_bit_is_set(UCSR0A, UDRE0);
    UDR0 = value;
  }
  void write(const uint8_t *bytes, uint8_t count) {
    while (count--) write(*bytes++);
  }
} Serial;

ISR(USART_RX_vect) { Serial.ring[Serial.head++ % sizeof Serial.ring] = UDR0; }

void setup();
void loop();

int main() {
  TCCR1B = _BV(CS11) | _BV(CS10);
  sei();
  setup();
  for (;;) loop();
}
