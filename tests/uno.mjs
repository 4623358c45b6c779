// Lends the emulated Uno to Python: a line of JSON in, and one out. See `emulated.py`.
import { readSync, writeSync } from "node:fs";
import { pathToFileURL } from "node:url";

const { Uno } = await import(pathToFileURL(process.argv[2]));
const buffer = Buffer.alloc(1 << 16);
const encoded = (array) => Buffer.from(array.buffer).toString("base64");

function exchange(message) {
  let rest = Buffer.from(`${JSON.stringify(message)}\n`);
  while (rest.length) rest = rest.subarray(writeSync(1, rest));
  let line = "";
  while (!line.endsWith("\n")) {
    const count = readSync(0, buffer);
    if (!count) process.exit();
    line += buffer.toString("latin1", 0, count);
  }
  return JSON.parse(line);
}

const sense = (changes) => exchange({ changes: encoded(changes) });
const uno = new Uno(Buffer.from(exchange({}), "hex"), sense);
for (let order = exchange({}); ; ) {
  uno.receive(Buffer.from(order.bytes, "hex"));
  uno.run(order.ns);
  order = exchange({ changes: encoded(uno.takeChanges()), sent: encoded(uno.takeSent()) });
}
