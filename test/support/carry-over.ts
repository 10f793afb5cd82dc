import { SaxesParser } from "saxes";

/**
 * Reads a batch as DAZzle is documented to, sharing no code with the writer: an omitted option keeps the value that
 * `memory` has for it. Gives the options in force for each package that `skips` does not leave out.
 */
export function printAsDazzle(xml, memory = {}, skips = () => false) {
  const printed = [];
  const parser = new SaxesParser();
  let [root, own, text, depth] = [{}, {}, "", 0];
  parser.on("opentag", ({ name, attributes }) => {
    depth++;
    text = "";
    const named = Object.fromEntries(Object.entries(attributes).map(([key, value]) => [`${name}.${key}`, value]));
    if (depth === 1) root = named;
    else own = depth === 2 ? named : { ...own, ...named };
  });
  parser.on("text", (piece) => {
    text += piece;
  });
  parser.on("closetag", ({ name, attributes }) => {
    if (depth === 3 && Object.keys(attributes).length === 0) own[name] = text;
    if (depth === 2 && !skips(Number(own["Package.ID"]))) printed.push({ ...Object.assign(memory, own), ...root });
    depth--;
  });
  parser.write(xml).close();
  return printed;
}

/** A made-up output for a batch: its own text, with `results(id)` added to each package, or the package left out. */
export function outputFor(xml, results) {
  return xml.replace(/ *<Package ID="(\d+)">([\s\S]*?)<\/Package>\n?/g, (_, id, body) => {
    const result = results(Number(id));
    if (!result) return "";
    const elements = Object.entries(result).map(([tag, value]) => `<${tag}>${value}</${tag}>`);
    return `<Package ID="${id}">${body}${elements.join("")}</Package>\n`;
  });
}
