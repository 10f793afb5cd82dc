import { button, type Child, fill, h, set } from "../dom.js";
import { type Tab, view } from "../view.js";

const TABS: readonly Tab[] = ["Label", "Options", "XML"];

export function tabs(contents: Readonly<Record<Tab, () => Child>>): Child {
  const panel = set(h("div.panel"), { role: "tabpanel", id: "panel", tabindex: 0, "data-key": "panel" });
  const choose = (chosen: Tab) => {
    view.tab = chosen;
    for (const [index, tab] of buttons.entries())
      set(tab, { "aria-selected": TABS[index] === chosen, tabindex: TABS[index] === chosen ? 0 : -1 });
    fill(set(panel, { "aria-labelledby": `tab-${chosen}` }), contents[chosen]());
  };
  const buttons = TABS.map((tab) =>
    set(
      button("tab", () => choose(tab), tab),
      { role: "tab", id: `tab-${tab}`, "aria-controls": "panel", "data-key": tab },
    ),
  );
  const bar = set(h("div.tabs", buttons), { role: "tablist", "aria-label": "Views of the order" });
  bar.addEventListener("keydown", ({ key }) => {
    const step = key === "ArrowRight" ? 1 : key === "ArrowLeft" ? -1 : 0;
    const next = step === 0 ? undefined : buttons.at((TABS.indexOf(view.tab) + step) % TABS.length);
    next?.click();
    next?.focus();
  });
  choose(view.tab);
  return [bar, panel];
}
