// A navigator.serial that keeps to the Web Serial specification. Its wire is `window.wire`.
(() => {
  const fail = (name) => new DOMException(name, name);

  class SerialPort {
    state = "closed";
    #readable = null;
    #writable = null;
    #controller = null;
    #outgoing = [];
    #lost = false;

    async open({ baudRate }) {
      if (this.state !== "closed") throw fail("InvalidStateError");
      if (!(baudRate > 0)) throw new TypeError("baudRate");
      if (serial.mode === "busy") throw fail("NetworkError");
      this.state = "opened";
      this.baudRate = baudRate;
      this.#lost = false;
      await window.opened();
      this.#pump();
    }

    async #pump() {
      while (this.state === "opened" && !this.#lost) {
        const bytes = await window.wire(this.#outgoing.splice(0));
        if (bytes.length && this.#readable) this.#controller.enqueue(Uint8Array.from(bytes));
      }
    }

    get readable() {
      if (this.state !== "opened" || this.#lost) return this.#readable;
      this.#readable ??= new ReadableStream({
        start: (controller) => {
          this.#controller = controller;
        },
        cancel: () => {
          this.#readable = null;
        },
      });
      return this.#readable;
    }

    get writable() {
      if (this.state !== "opened" || this.#lost) return this.#writable;
      this.#writable ??= new WritableStream({
        write: (chunk) => {
          if (this.#lost) throw fail("NetworkError");
          if (!ArrayBuffer.isView(chunk)) throw new TypeError("chunk");
          this.#outgoing.push(...chunk);
          if (serial.mode === "pull" && chunk.length > 20) this.disturb("NetworkError");
        },
      });
      return this.#writable;
    }

    // Any other error than a NetworkError leaves a new stream to read from.
    disturb(name) {
      this.#lost = name === "NetworkError";
      this.#controller.error(fail(name));
      this.#readable = null;
    }

    async close() {
      if (this.state !== "opened") throw fail("InvalidStateError");
      if (this.#readable?.locked || this.#writable?.locked) throw new TypeError("locked");
      this.#readable = this.#writable = null;
      this.state = "closed";
    }
  }

  const serial = Object.assign(new EventTarget(), {
    mode: "",
    port: new SerialPort(),
    async requestPort() {
      if (!navigator.userActivation.isActive) throw fail("SecurityError");
      if (serial.mode === "cancel") throw fail("NotFoundError");
      return serial.port;
    },
  });
  Object.defineProperty(navigator, "serial", { value: serial });
})();
