import { readFileSync } from "node:fs";

const SAMPLES = JSON.parse(readFileSync(new URL("../../samples/shop/orders.json", import.meta.url), "utf8"));

/** The sample shop's made-up orders, over and over, each with its own id, name, street, address and prices. */
export function manyOrders(count) {
  return Array.from({ length: count }, (_, index) => {
    const { to, items, ...order } = SAMPLES[index % SAMPLES.length];
    const word = (Math.imul(index + 1, 2654435761) >>> 0).toString(26).replace(/\d/g, (digit) => "qrstuvwxyz"[digit]);
    return {
      ...order,
      id: String(100_000 + index),
      reference: `#${100_000 + index}`,
      to: {
        ...to,
        name: `${to.name} ${word}`,
        address1: to.address1.replace(/\d+/, 1 + (index % 9973)),
        email: `${word}@example.com`,
      },
      items: items.map((item) => ({ ...item, price: (Number(item.price) + (index % 97) / 100).toFixed(2) })),
    };
  });
}
