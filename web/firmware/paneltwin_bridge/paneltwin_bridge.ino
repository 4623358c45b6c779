// PanelTwin bridge: plays the pin activity that PanelTwin sends over the serial port.
// It knows no chip. Upload it once, and it drives them all. MIT licence.
//
// Tested on an emulated ATmega328P, and not yet on a physical board.

// ---- Player: runs a program of pin activity from memory ----

// On an Uno or Nano the pins are fixed, because the ports are written directly.
// On any other board, change them to suit it.
const uint8_t DATA_PINS[] = {2, 3, 4, 5, 6, 7};
const uint8_t CLOCK_PIN = 8;
const uint8_t CONTROL_PINS[] = {9, 10, 11, 12, 13, A0, A1, A2, A3, A4};
const uint8_t SENSE_PIN = A5;

#if defined(__AVR_ATmega328P__) && F_CPU == 16000000L && !defined(PORTABLE)
#define DIRECT
#endif

#ifdef __AVR__
const uint16_t MEMORY = RAMEND - RAMSTART + 1 - 548;  // The rest is for Serial and the stack.
#else
const uint16_t MEMORY = 16384;
#endif

enum Op : uint8_t { END, SET, WAIT, PULSE, SHIFT, REPEAT, ROW, NEXT, RELEASE, SAMPLE, OPS };
const uint8_t OPERAND_BYTES[OPS] = {0, 2, 2, 4, 3, 3, 0, 0, 0, 0};
const uint8_t PACKED = 1, LISTEN = 2;
const uint16_t LONGEST_PULSE_US = 4000;

uint8_t memory[MEMORY];
uint8_t dataCount, controlCount;
uint16_t idle, guard, halfUs;  // The guard's pins are idle whenever no program is at work.
uint16_t controls, address;    // The control pins hold controls ^ address.
uint16_t answerAt;
uint8_t answerBit;
bool dataReleased;

void betweenRows();

uint16_t wordAt(const uint8_t *bytes) { return bytes[0] | (uint16_t)bytes[1] << 8; }

void waitUs(uint16_t us) {
  for (; us > 10000; us -= 10000) delayMicroseconds(10000);
  if (us) delayMicroseconds(us + 1);
}

#ifdef DIRECT

void writeControls() {
  uint16_t levels = controls ^ address;
  PORTB = (PORTB & 0xC0) | (levels << 1 & 0x3E);
  PORTC = (PORTC & 0xE0) | (levels >> 5 & 0x1F);
}

void writeData(uint8_t levels) { PORTD = (PORTD & 0x03) | levels << 2; }
void writeClock(bool high) { PORTB = (PORTB & 0xFE) | high; }

// Timer 1 counts cycles. Interrupts may run, except near the end, so the width is exact.
void pulse(uint16_t mask, uint16_t us) {
  uint8_t b = mask << 1 & 0x3E, c = mask >> 5 & 0x1F;
  uint16_t end = us ? us * 16 - 14 : 0, calm = us > 30 ? end - 400 : 0;
  noInterrupts();
  PINB = b;
  PINC = c;
  TCNT1 = 0;
  while (TCNT1 < calm) {
    interrupts();
    __asm__ volatile("nop");
    noInterrupts();
  }
  while (TCNT1 < end) {}
  PINB = b;
  PINC = c;
  interrupts();
}

// Writing 1 to PINB toggles the clock.
void __attribute__((noinline)) shiftFast(const uint8_t *data, uint16_t clocks, bool packed) {
  uint8_t low = PORTD & 0x03, high = low | ((1 << dataCount) - 1) << 2;
  if (!packed) {
    while (clocks--) {
      PORTD = low | *data << 2;
      PINB = 1;
      data++;
      __asm__ volatile("nop");
      PINB = 1;
    }
  }
  while (packed && clocks) {
    uint8_t bits = *data++, count = clocks < 8 ? clocks : 8;
    clocks -= count;
    do {
      PORTD = bits & 0x80 ? high : low;
      PINB = 1;
      bits <<= 1;
      __asm__ volatile("nop");
      PINB = 1;
    } while (--count);
  }
}

#else

uint16_t written;

void writeControls() {
  uint16_t levels = controls ^ address, changed = levels ^ written;
  written = levels;
  for (uint8_t n = 0; changed; n++, changed >>= 1, levels >>= 1) {
    if (changed & 1 && n < controlCount) digitalWrite(CONTROL_PINS[n], levels & 1);
  }
  delayMicroseconds(1);
}

void writeData(uint8_t levels) {
  for (uint8_t n = 0; n < dataCount; n++) digitalWrite(DATA_PINS[n], levels >> n & 1);
}

void writeClock(bool high) { digitalWrite(CLOCK_PIN, high); }

void pulse(uint16_t mask, uint16_t us) {
  controls ^= mask;
  writeControls();
  if (us > 1) delayMicroseconds(us - 1);
  controls ^= mask;
  writeControls();
}

#endif

void sample(uint8_t pin) {
  if (answerAt >= MEMORY) return;
  if (!answerBit) memory[answerAt] = 0;
  if (digitalRead(pin)) memory[answerAt] |= 0x80 >> answerBit;
  answerBit = (answerBit + 1) & 7;
  if (!answerBit) answerAt++;
}

void shift(const uint8_t *data, uint16_t clocks, uint8_t flags) {
  if (dataReleased) pinMode(DATA_PINS[0], OUTPUT);
  dataReleased = false;
#ifdef DIRECT
  if (!halfUs && !(flags & LISTEN)) return shiftFast(data, clocks, flags & PACKED);
#endif
  uint8_t all = (1 << dataCount) - 1;
  for (uint16_t n = 0; n < clocks; n++) {
    writeData(flags & PACKED ? (data[n >> 3] << (n & 7) & 0x80 ? all : 0) : data[n] & all);
    waitUs(halfUs);
    if (flags & LISTEN) sample(SENSE_PIN);
    writeClock(HIGH);
    waitUs(halfUs);
    writeClock(LOW);
  }
}

void goDark() {
  controls = (controls & ~guard) | (idle & guard);
  writeControls();
}

// Each pin gets its level before it is driven, so that nothing flashes.
void claimPins() {
  controls = idle;
  address = 0;
  dataReleased = false;
  for (uint8_t n = 0; n < sizeof CONTROL_PINS; n++) {
    digitalWrite(CONTROL_PINS[n], idle >> n & 1);
    pinMode(CONTROL_PINS[n], n < controlCount ? OUTPUT : INPUT);
    digitalWrite(CONTROL_PINS[n], idle >> n & 1);
  }
  for (uint8_t n = 0; n < sizeof DATA_PINS; n++) {
    pinMode(DATA_PINS[n], n < dataCount ? OUTPUT : INPUT);
  }
  pinMode(CLOCK_PIN, OUTPUT);
  pinMode(SENSE_PIN, INPUT_PULLUP);
#ifdef DIRECT
  TCCR1A = 0;
  TCCR1B = _BV(CS10);
#else
  written = idle;
#endif
}

// False if the program is faulty. Either way it ends with the guard's pins idle.
bool play(uint16_t at, uint16_t dataAt) {
  uint16_t loopAt = 0, rowStep = 0, rowAddress = 0;
  uint8_t rowsLeft = 0, op = OPS;
  while (at < MEMORY - 4 && (op = memory[at]) != END && op < OPS) {
    uint16_t value = wordAt(memory + at + 1);
    const uint8_t *more = memory + at + 3;
    at += 1 + OPERAND_BYTES[op];
    if (op == PULSE) {
      if (wordAt(more) > LONGEST_PULSE_US) break;
      pulse(value, wordAt(more));
    } else if (op == SHIFT) {
      uint16_t bytes = *more & PACKED ? (value >> 3) + ((value & 7) != 0) : value;
      if (dataAt > MEMORY || bytes > MEMORY - dataAt) break;
      shift(memory + dataAt, value, *more);
      dataAt += bytes;
    } else if (op == SET) {
      controls = value;
      writeControls();
    } else if (op == WAIT) {
      waitUs(value);
    } else if (op == REPEAT) {
      rowStep = value;
      rowsLeft = *more;
      rowAddress = 0;
      loopAt = at;
    } else if (op == ROW) {
      address = rowAddress;
      writeControls();
    } else if (op == NEXT) {
      goDark();
      betweenRows();
      rowAddress += rowStep;
      if (rowsLeft && --rowsLeft) at = loopAt;
    } else if (op == RELEASE) {
      pinMode(DATA_PINS[0], INPUT_PULLUP);
      dataReleased = true;
    } else {
      sample(DATA_PINS[0]);
    }
  }
  goDark();
  return op == END;
}

// ---- Link: packets from the host ----

const uint8_t VERSION = 1;
enum Request : uint8_t { HELLO, SETUP, WRITE, READ, RUN, LOOP, STOP };
enum Status : uint8_t { DONE, NOT_SET_UP, REFUSED, STARTED };
const uint8_t LARGEST = 60;  // Framed, a packet then fits the 64-byte receive buffer.

uint8_t packet[LARGEST], length;  // Number, request, payload, and a CRC.
uint8_t blockLeft;
bool zeroDue, waiting;
uint8_t reply[LARGEST], replyLength;
bool isSetUp, looping, playing;
uint16_t loopProgram, loopData, pinNs;

// CRC-16/CCITT-FALSE. Over a packet and its CRC, it is 0.
uint16_t crc(const uint8_t *bytes, uint8_t count) {
  uint16_t sum = 0xFFFF;
  while (count--) {
    uint8_t x = sum >> 8 ^ *bytes++;
    x ^= x >> 4;
    sum = sum << 8 ^ (uint16_t)x << 12 ^ (uint16_t)x << 5 ^ x;
  }
  return sum;
}

// COBS: each zero becomes the distance to the next, so a zero only ever ends a packet.
void sendReply() {
  Serial.write((uint8_t)0);
  for (uint8_t start = 0, end = 0; end <= replyLength; end++) {
    if (end == replyLength || !reply[end]) {
      Serial.write((uint8_t)(end - start + 1));
      Serial.write(reply + start, end - start);
      start = end + 1;
    }
  }
  Serial.write((uint8_t)0);
}

void put(uint8_t value) { reply[replyLength++] = value; }

void putWord(uint16_t value) {
  put(value);
  put(value >> 8);
}

void putPin(uint8_t pin) {
  const uint8_t analogue[] = {A0, A1, A2, A3, A4, A5};
  for (uint8_t n = 0; n < sizeof analogue; n++) {
    if (pin == analogue[n]) return put(0x80 | n);
  }
  put(pin);
}

void finishReply(uint8_t number, uint8_t status) {
  reply[0] = number;
  reply[1] = status;
  uint16_t sum = crc(reply, replyLength);
  put(sum >> 8);
  put(sum);
  sendReply();
}

void putGreeting() {
  put('P');
  put('T');
  put(VERSION);
  put(isSetUp);
  putWord(MEMORY);
#ifdef DIRECT
  putWord(900);  // About this many ns a clock,
  putWord(0);    // and this many more for each data pin.
#else
  putWord(5 * pinNs);
  putWord(pinNs + pinNs / 2);
#endif
  put(sizeof DATA_PINS);
  put(sizeof CONTROL_PINS);
  for (uint8_t pin : DATA_PINS) putPin(pin);
  putPin(CLOCK_PIN);
  for (uint8_t pin : CONTROL_PINS) putPin(pin);
  putPin(SENSE_PIN);
}

uint8_t obey(uint8_t request, const uint8_t *payload, uint8_t size) {
  uint16_t first = wordAt(payload), second = wordAt(payload + 2);
  if (request == HELLO) {
    putGreeting();
  } else if (request == SETUP) {
    if (size != 8 || payload[6] > sizeof DATA_PINS || payload[7] > sizeof CONTROL_PINS) {
      return REFUSED;
    }
    idle = first;
    guard = second;
    halfUs = wordAt(payload + 4);
    dataCount = payload[6];
    controlCount = payload[7];
    claimPins();
    isSetUp = true;
    looping = false;
  } else if (!isSetUp) {
    return NOT_SET_UP;
  } else if (request == WRITE && size >= 2 && first <= MEMORY - (size - 2)) {
    memcpy(memory + first, payload + 2, size - 2);
  } else if (request == READ && size == 4 && second <= LARGEST - 4 && first <= MEMORY - second) {
    for (uint8_t n = 0; n < second; n++) put(memory[first + n]);
  } else if (request == RUN && size == 6) {
    looping = false;
    controls ^= address;
    address = answerBit = 0;
    answerAt = wordAt(payload + 4);
    if (!play(first, second)) return REFUSED;
  } else if (request == LOOP && size == 4) {
    loopProgram = first;
    loopData = second;
    looping = true;
  } else if (request == STOP) {
    looping = false;
    controls = idle;
    writeControls();
  } else {
    return REFUSED;
  }
  return DONE;
}

// Takes what has arrived. While a program plays, a request that would disturb it waits.
void serve() {
  while (!waiting && Serial.available()) {
    uint8_t value = Serial.read();
    if (!value) {
      waiting = length >= 4 && length <= LARGEST && !blockLeft && !crc(packet, length);
      if (!waiting) length = 0;
      blockLeft = zeroDue = 0;
      continue;
    }
    bool isData = blockLeft;
    blockLeft = isData ? blockLeft - 1 : value - 1;
    if ((isData || zeroDue) && length <= LARGEST && length++ < LARGEST) {
      packet[length - 1] = isData ? value : 0;
    }
    zeroDue = true;
  }
  if (!waiting) return;
  uint8_t number = packet[0], request = packet[1];
  if (playing && request != HELLO && request != WRITE && request != READ) return;
  if (number == reply[0] && request != HELLO) {
    sendReply();  // The host missed it. The request was obeyed already.
  } else {
    replyLength = 2;
    finishReply(number, obey(request, packet + 2, length - 4));
  }
  waiting = false;
  length = 0;
}

void betweenRows() {
  if (playing) serve();
}

// Until the host says how the pins are wired, they all stay inputs.
void setup() {
  Serial.begin(115200);
  unsigned long start = micros();
  for (uint16_t n = 0; n < 1000; n++) digitalWrite(SENSE_PIN, LOW);
  pinNs = micros() - start;
  replyLength = 2;
  finishReply(0, STARTED);
}

void loop() {
  serve();
  if (looping) {
    playing = true;
    looping = play(loopProgram, loopData);
    playing = false;
  }
}
