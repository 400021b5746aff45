// What every section uses. Users' text only ever becomes text nodes and attribute values.

const data = JSON.parse(document.getElementById("data").textContent);
const terminalCount = data.terminals.length;
const section = id => document.getElementById(id);
const upTo = count => Array.from({ length: count }, (_, index) => index);
const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;
// The end of input goes last.
const terminalColumns = [...upTo(terminalCount).slice(1), 0];
const namedRules = new Map(data.rules.map(rule => [rule.name, rule]));

function element(tag, attributes, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) node[name] = value;
    else node.setAttribute(name, value);
  }
  for (const child of children.flat(Infinity)) node.append(child);
  return node;
}

const span = (kind, ...children) => element("span", { class: kind }, children);
const hint = (...children) => element("p", { class: "hint" }, children);
const stateLink = (state, text) => element("a", { href: `#state-${state}` }, text);
const between = (parts, separator) => parts.map((part, index) => (index ? [separator, part] : part));

// For SVG that parsekit drew, and escaped.
function drawing(svg) {
  const holder = element("div", { class: "scroll" });
  holder.innerHTML = svg;
  return holder;
}

// A set is stored as pairs of a first member and a length.
function members(set) {
  const runs = data.sets[set], all = [];
  for (let at = 0; at < runs.length; at += 2) {
    for (let offset = 0; offset < runs[at + 1]; offset++) all.push(runs[at] + offset);
  }
  return all;
}

// Draws the first few items, and a button that adds more.
function firstFew(items, first, draw) {
  const rest = items.slice(first);
  if (rest.length <= 2) return items.map(draw);
  const more = element("button", { class: "more" }, `${rest.length} more`);
  more.onclick = () => more.replaceWith(...firstFew(rest, 1000, draw).flat(Infinity));
  return [...items.slice(0, first).map(draw), more];
}

const symbolName = (grammar, symbol) => data.terminals[symbol] ?? grammar.rules[symbol - terminalCount];

function ruleLink(name) {
  const rule = namedRules.get(name);
  return rule ? element("a", { href: `#rule-${rule.id}` }, name) : span("", name);
}

function symbolNode(grammar, symbol) {
  const name = symbolName(grammar, symbol);
  return symbol < terminalCount ? span("terminal", name) : ruleLink(name);
}

// With a dot, an item.
function productionText(grammar, production, dot) {
  const [rule, body] = grammar.productions[production];
  const names = body.map(symbol => symbolName(grammar, symbol));
  if (dot !== undefined) names.splice(dot, 0, "•");
  return `${grammar.rules[rule]} → ${names.join(" ") || "ε"}`;
}

function productionNodes(grammar, production, dot) {
  const [rule, body] = grammar.productions[production];
  const nodes = body.map(symbol => symbolNode(grammar, symbol));
  if (dot !== undefined) nodes.splice(dot, 0, span("dot", "•"));
  return [ruleLink(grammar.rules[rule]), " → ", nodes.length ? between(nodes, " ") : "ε"];
}

// Shows the numbers below `count` a page at a time, with a search where there are several pages.
// Returns a function that turns to a number's page.
function pages(parent, { count, size, noun, name, text = name, isConflicted, draw }) {
  const body = element("div", {}), status = span("");
  const search = element("input", { type: "search", placeholder: `Search ${noun}`, "aria-label": `Search ${noun}` });
  const onlyConflicts = element("input", { type: "checkbox" });
  const back = element("button", { onclick: () => show(first - size) }, "Previous");
  const on = element("button", { onclick: () => show(first + size) }, "Next");
  let found = upTo(count), first = 0, texts;

  function show(from) {
    first = from;
    const page = found.slice(first, first + size);
    status.textContent = page.length ? `${first + 1}–${first + page.length} of ${found.length}` : "Nothing found";
    back.disabled = first === 0;
    on.disabled = first + size >= found.length;
    body.replaceChildren(page.length ? draw(page) : "");
  }

  search.oninput = onlyConflicts.onchange = () => {
    const wanted = search.value.trim().toLowerCase().replaceAll("->", "→");
    texts ??= upTo(count).map(index => text(index).toLowerCase());
    const all = upTo(count).filter(index => !onlyConflicts.checked || isConflicted(index));
    const isNamed = index => name(index).toLowerCase() === wanted;
    found = [...all.filter(isNamed), ...all.filter(index => !isNamed(index) && texts[index].includes(wanted))];
    show(0);
  };
  const filter = isConflicted ? element("label", {}, onlyConflicts, " Only conflicts") : [];
  if (count > size) parent.append(element("div", { class: "bar" }, search, filter, back, on, status));
  parent.append(body);
  show(0);
  return index => {
    [search.value, onlyConflicts.checked, found] = ["", false, upTo(count)];
    show(index - (index % size));
  };
}

const sheet = (heading, rows) =>
  element("div", { class: "sheet scroll" },
    element("table", {}, element("thead", {}, element("tr", {}, heading)), element("tbody", {}, rows)));
