
// Item sets, and one state among its neighbours.

function stateOf(id) {
  const [kernel, closure, targets, shifted, reductions, accepts] = data.lr.states[id];
  return { kernel, closure, targets, shifted, reductions, accepts };
}

function symbolInto(id) {
  const [production, dot] = stateOf(id).kernel[0];
  return data.lr.grammar.productions[production][1][dot - 1];
}

function groupBy(items, key) {
  const groups = new Map();
  for (const item of items) {
    if (!groups.has(key(item))) groups.set(key(item), []);
    groups.get(key(item)).push(item);
  }
  return groups;
}

const conflictsByState = groupBy(data.lr?.conflicts ?? [], ([state]) => state);
const conflictsOf = id => conflictsByState.get(id) ?? [];
const productionsByRule = groupBy(upTo(data.lr?.grammar.productions.length ?? 0), id => data.lr.grammar.productions[id][0]);
const kernelText = id => stateOf(id).kernel.map(([production, dot]) => productionText(data.lr.grammar, production, dot)).join("; ");

const stateList = () => ({
  count: data.lr.states.length, noun: "states by number or item", name: String, text: kernelText,
  isConflicted: data.lr.conflicts.length ? id => conflictsByState.has(id) : undefined,
});

function itemNode([production, dot, lookaheads]) {
  const name = terminal => `${data.terminals[terminal]} `;
  const set = lookaheads === null ? [] : span("lookaheads", "{ ", firstFew(members(lookaheads), 6, name), "}");
  return element("div", { class: "item" }, productionNodes(data.lr.grammar, production, dot), set);
}

function stateCard(id, mostItems) {
  const { grammar, unproductive } = data.lr, { kernel, closure } = stateOf(id);
  const leftOut = new Set(members(unproductive));
  const added = closure.flatMap(([rule, lookaheads]) =>
    productionsByRule.get(rule).filter(it => !leftOut.has(it)).map(it => [it, 0, lookaheads]));
  const conflicts = conflictsOf(id).map(([, terminal]) => terminal);
  return element("article", { class: "card mono" },
    element("h3", {}, stateLink(id, `state ${id}`)),
    element("div", {}, firstFew(kernel, mostItems, itemNode)),
    added.length ? element("div", { class: "closure" }, firstFew(added, mostItems, itemNode)) : [],
    conflicts.length ? element("div", { class: "bad" }, "conflict on ", firstFew(conflicts, 6, it => `${data.terminals[it]} `)) : []);
}

// First the moves that advance a kernel item, then gotos: keywords would bury both.
function targetsOf(id) {
  const rank = target => (stateOf(target).kernel.some(([, dot]) => dot > 1) ? 0 : symbolInto(target) >= terminalCount ? 1 : 2);
  return members(stateOf(id).targets).sort((a, b) => rank(a) - rank(b));
}

function neighbourhood(id) {
  const { grammar, states } = data.lr;
  const holds = runs => runs.some((first, at) => at % 2 === 0 && first <= id && id < first + runs[at + 1]);
  const sources = upTo(states.length).filter(source => holds(data.sets[stateOf(source).targets]));
  const box = state => element("a", { href: `#state-${state}`, title: kernelText(state) }, element("b", {}, `${state} `), kernelText(state));
  const arrow = state => element("span", { class: "arrow", title: symbolName(grammar, symbolInto(state)) }, symbolNode(grammar, symbolInto(state)));
  const column = (title, ids, draw) =>
    element("div", { class: "mono" }, hint(title), firstFew(ids, 10, state => element("div", { class: "neighbour" }, draw(state))));
  const targets = targetsOf(id), card = stateCard(id, 12);
  card.classList.add("current");
  return [
    column(`From ${counted(sources.length, "state")}`, sources, source => [box(source), arrow(id)]),
    card,
    column(`To ${counted(targets.length, "state")}`, targets, target => [arrow(target), box(target)]),
  ];
}

// Returns a function that brings a state into view, among its neighbours.
function drawStates() {
  const whole = section("automaton").querySelector(".fit");
  const focus = element("div", { class: "neighbours", id: "focus" }, neighbourhood(0));
  if (whole.firstElementChild) {
    const zoom = element("input", { type: "checkbox", onchange: () => whole.classList.toggle("actual", zoom.checked) });
    whole.before(element("div", { class: "bar" }, "Kernel items. Click a state for its closure and lookaheads.", element("label", {}, zoom, " Full size")));
    whole.onclick = event => {
      const state = event.target.closest("[data-state]");
      if (state) go(`#state-${state.dataset.state}`);
    };
  } else {
    whole.replaceWith(hint(`${data.lr.states.length} states are too many to draw at once. Follow a link, or search the item sets.`));
  }
  section("automaton").append(focus);
  function card(id) {
    const node = stateCard(id, 6);
    const move = target => span("move", symbolNode(data.lr.grammar, symbolInto(target)), " ⇢ ", stateLink(target, `${target}`));
    const targets = targetsOf(id);
    if (targets.length) node.append(element("div", { class: "closure" }, firstFew(targets, 6, move)));
    return node;
  }
  pages(section("states"), { ...stateList(), size: data.lr.states.length > 30 ? 12 : 30, draw: page => element("div", { class: "cards" }, page.map(card)) });
  return id => {
    if (id >= data.lr.states.length) return;
    focus.replaceChildren(...neighbourhood(id));
    focus.scrollIntoView();
  };
}
