// An Arduino Uno on avr8js: a program goes in, and pin changes and serial bytes come out.
// Pins are bits of one number: D0 to D13, then A0 to A5.
import * as avr from "avr8js";

const HZ = 16e6;
const NS_PER_CYCLE = 1e9 / HZ;
const PORTS = [
  [avr.portDConfig, 0, 8],
  [avr.portBConfig, 8, 6],
  [avr.portCConfig, 14, 6],
];
const MOSI = 1 << 11;
const SCK = 1 << 13;

export class Uno {
  // `sense(changes)` is asked for the levels on the pins whenever the program reads them.
  constructor(flash, sense) {
    const program = new Uint8Array(32768).fill(0xff);
    program.set(flash);
    const cpu = new avr.CPU(new Uint16Array(program.buffer), 2048);
    this.cpu = cpu;
    this.changes = [];
    this.sent = [];
    this.incoming = [];
    this.levels = this.driven = this.spiPins = this.spiLevels = 0;
    for (const [config, lowest, count] of PORTS) {
      const port = new avr.AVRIOPort(cpu, config);
      const mask = ((1 << count) - 1) << lowest;
      port.addListener((value) => {
        this.levels = (this.levels & ~mask) | ((value << lowest) & mask);
        this.driven = (this.driven & ~mask) | ((cpu.data[config.DDR] << lowest) & mask);
        this.record();
      });
      cpu.readHooks[config.PIN] = () => {
        const levels = sense(this.takeChanges()) >> lowest;
        for (let bit = 0; bit < count; bit++) port.setPin(bit, Boolean((levels >> bit) & 1));
        return cpu.data[config.PIN];
      };
    }
    for (const config of [avr.timer0Config, avr.timer1Config, avr.timer2Config]) {
      new avr.AVRTimer(cpu, config);
    }
    new avr.AVRADC(cpu, avr.adcConfig);
    new avr.AVREEPROM(cpu, new avr.EEPROMMemoryBackend(1024));
    this.usart = new avr.AVRUSART(cpu, avr.usart0Config, HZ);
    this.usart.onByteTransmit = (byte) => this.sent.push(byte);
    this.usart.onRxComplete = () => this.feed();
    this.spi = new avr.AVRSPI(cpu, avr.spiConfig, HZ);
    this.spi.onByte = (byte) => this.transfer(byte);
  }

  get nowNs() {
    return Math.round(this.cpu.cycles * NS_PER_CYCLE);
  }

  record() {
    const owned = this.spi?.isMaster && this.cpu.data[avr.spiConfig.SPCR] & 0x40 ? MOSI | SCK : 0;
    this.changes.push(this.nowNs, (this.levels & ~owned) | (this.spiLevels & owned), this.driven);
  }

  // avr8js passes SPI on as bytes, so the edges are made here.
  transfer(byte) {
    const { dataOrder, transferCycles } = this.spi;
    const idle = this.cpu.data[avr.spiConfig.SPCR] & 0x08 ? SCK : 0;
    const late = this.cpu.data[avr.spiConfig.SPCR] & 0x04 ? 1 : 0;
    const half = (n) => {
      const bit = Math.min(n >> 1, 7);
      const data = (byte >> (dataOrder === "lsbFirst" ? bit : 7 - bit)) & 1;
      const active = n < 16 && (n & 1) !== late;
      this.spiLevels = (data ? MOSI : 0) | (active ? idle ^ SCK : idle);
      this.record();
      if (n < 16) this.cpu.addClockEvent(() => half(n + 1), transferCycles / 16);
      else this.spi.completeTransfer(0);
    };
    half(0);
  }

  feed() {
    if (!this.incoming.length || this.usart.rxBusy) return;
    if (this.usart.rxEnable) this.usart.writeByte(this.incoming.shift());
    else this.incoming.length = 0;
  }

  receive(bytes) {
    for (const byte of bytes) this.incoming.push(byte);
    this.feed();
  }

  // Stops early once `most` changes have piled up.
  run(ns, most = Number.POSITIVE_INFINITY) {
    const { cpu } = this;
    const end = cpu.cycles + ns / NS_PER_CYCLE;
    while (cpu.cycles < end && this.changes.length < 3 * most) {
      avr.avrInstruction(cpu);
      cpu.tick();
    }
    this.record();
  }

  // Three numbers each: the time in ns, the levels, and which pins are outputs.
  takeChanges() {
    const changes = Float64Array.from(this.changes);
    this.changes.length = 0;
    return changes;
  }

  takeSent() {
    return Uint8Array.from(this.sent.splice(0));
  }
}
