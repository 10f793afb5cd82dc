import { type Filter, filterKey } from "./filters.js";

export type Pane = "overview" | "orders" | "order";
export type Tab = "Label" | "Options" | "XML";
type ViewEvent = "filters" | "selection" | "pane" | "unfolded";

/** What the reader has chosen. It is kept apart from the data, so it survives a refresh. */
class View {
  filters: readonly Filter[] = [];
  search = "";
  /** An order's key. */
  selected: string | undefined;
  tab: Tab = "Label";
  /** The pane in front, where the window has no room for all three. */
  pane: Pane = "overview";
  /** How many entries each long list of the overview shows, once more were asked for. */
  readonly unfolded = new Map<string, number>();
  readonly #listeners: [ViewEvent, () => void][] = [];

  on(change: ViewEvent, listener: () => void): void {
    this.#listeners.push([change, listener]);
  }

  has(key: string): boolean {
    return this.filters.some((filter) => filterKey(filter) === key);
  }

  /** A filter takes the place of another of its kind, and narrows those of other kinds. */
  toggle(filter: Filter): void {
    const group = ({ kind }: Filter) => (kind === "won" ? "fired" : kind);
    const others = this.filters.filter((other) => group(other) !== group(filter));
    this.narrow(this.has(filterKey(filter)) ? others : [...others, filter], this.search);
  }

  narrow(filters: readonly Filter[], search: string): void {
    this.filters = filters;
    this.search = search;
    this.#emit("filters");
  }

  select(key: string): void {
    this.selected = key;
    this.#emit("selection");
  }

  bring(pane: Pane): void {
    this.pane = pane;
    this.#emit("pane");
  }

  unfold(list: string, entries: number): void {
    this.unfolded.set(list, entries);
    this.#emit("unfolded");
  }

  #emit(change: ViewEvent): void {
    for (const [wanted, listener] of this.#listeners) if (wanted === change) listener();
  }
}

export const view = new View();
