const grouped = new Intl.NumberFormat("en-US");

export function number(value: number): string {
  return grouped.format(value);
}

export function counted(value: number, one: string, many = `${one}s`): string {
  return `${number(value)} ${value === 1 ? one : many}`;
}

export function capital(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}

const CLASS_NAMES = new Map([
  ["", "No class"],
  ["NONE", "No postage"],
  ["FIRST", "First-Class"],
  ["PRIORITY", "Priority Mail"],
  ["PRIORITYEXPRESS", "Priority Express"],
  ["MEDIAMAIL", "Media Mail"],
  ["LIBRARYMAIL", "Library Mail"],
  ["PARCELSELECT", "Parcel Select"],
  ["STANDARDPOST", "Standard Post"],
  ["INTLFIRST", "First-Class Intl"],
  ["INTLPRIORITY", "Priority Intl"],
  ["INTLPRIORITYEXPRESS", "Express Intl"],
]);

/** The common classes as people say them; any other goes by DAZzle's name. */
export function className(mailClass: string): string {
  return CLASS_NAMES.get(mailClass) ?? mailClass;
}

/** Ounces as a scale shows them. The fraction stays text, so that no digit changes. */
export function poundsAndOunces(written: string): string {
  const [whole = "0", fraction] = written.split(".");
  const [pounds, ounces] = [Math.floor(Number(whole) / 16), `${Number(whole) % 16}${fraction ? `.${fraction}` : ""}`];
  return [pounds > 0 && `${pounds} lb`, (pounds === 0 || ounces !== "0") && `${ounces} oz`].filter(Boolean).join(" ");
}
