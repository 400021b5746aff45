
// The LL(1) table, and ACTION and GOTO.

const WIDE = 40;

// `rows` maps each column to a cell. A wide table has only the columns that its rows use.
function grid(grammar, corner, columns, rows) {
  const used = columns.length > WIDE ? columns.filter(column => rows.some(row => row.cells.has(column))) : columns;
  const firstGoto = used.find(column => column >= terminalCount);
  const division = column => (column === firstGoto ? "division" : "");
  const heading = used.map(column => element("th", { class: division(column) }, symbolNode(grammar, column)));
  const line = ({ head, cells }) =>
    element("tr", {}, element("th", {}, head), used.map(column => {
      const { content = [], isConflict } = cells.get(column) ?? {};
      return element("td", { class: `${division(column)} ${isConflict ? "conflict" : ""}` }, firstFew(content, 4, part => part));
    }));
  return sheet([element("th", {}, corner), heading], rows.map(line));
}

function addTo(cells, column, content, isConflict) {
  const cell = cells.get(column) ?? { content: [] };
  cells.set(column, { content: [...cell.content, content], isConflict });
}

function drawLlTable() {
  const { grammar, rows, conflicts } = data.ll;
  const isWide = terminalCount > WIDE;
  function row(rule) {
    const cells = new Map(), { chosen, rivals, synch } = rows[rule];
    for (const [entries, isConflict] of [[chosen, false], [rivals, true]]) {
      for (const [production, set] of entries) {
        const text = productionText(grammar, production);
        for (const terminal of members(set)) {
          const content = isWide ? element("span", { class: "reduce", title: text }, `${production + 1} `) : element("div", {}, text);
          addTo(cells, terminal, content, isConflict);
        }
      }
    }
    for (const terminal of members(synch)) addTo(cells, terminal, span("quiet", "synch"));
    return { head: ruleLink(grammar.rules[rule]), cells };
  }
  section("ll").append(hint(
    conflicts ? span("bad", `${counted(conflicts, "cell")} with a conflict. `) : "No conflicts. ",
    isWide ? "A number is a production: point at it to read it. " : "",
    "At synch, recovery gives the rule up."));
  pages(section("ll"), {
    count: rows.length, size: isWide ? 10 : 40, noun: "rules",
    name: rule => grammar.rules[rule],
    isConflicted: conflicts ? rule => rows[rule].rivals.length > 0 : undefined,
    draw: page => grid(grammar, "rule", terminalColumns, page.map(row)),
  });
}

function actionCells(id) {
  const { grammar } = data.lr, { targets, shifted, reductions, accepts } = stateOf(id);
  const cells = new Map(), shifts = new Set(members(shifted)), chosen = new Map();
  const reduce = production =>
    element("span", { class: "reduce", title: productionText(grammar, production) }, `r${production + 1}`);
  for (const target of members(targets)) {
    const symbol = symbolInto(target);
    if (symbol >= terminalCount) addTo(cells, symbol, stateLink(target, `${target}`));
    else if (shifts.has(symbol)) addTo(cells, symbol, stateLink(target, `s${target}`));
  }
  if (accepts) addTo(cells, 0, span("terminal", "acc"));
  for (const [production, set] of reductions) {
    for (const terminal of members(set)) {
      chosen.set(terminal, production);
      addTo(cells, terminal, reduce(production));
    }
  }
  for (const [, terminal, rivals] of conflictsOf(id)) {
    if (!cells.has(terminal)) addTo(cells, terminal, "err");
    const losers = rivals.filter(production => production !== chosen.get(terminal));
    addTo(cells, terminal, losers.map(production => ["/", reduce(production)]), true);
  }
  return cells;
}

function drawLrTable() {
  const { grammar, algorithm, conflicts } = data.lr;
  const columns = [...terminalColumns, ...upTo(grammar.ruleCount).map(rule => terminalCount + rule)];
  const written = upTo(grammar.productions.length).filter(id => grammar.productions[id][0] < grammar.ruleCount);
  const legend = () => written.length > WIDE ? [] :
    element("ol", { class: "sheet legend mono" }, written.map(id => element("li", {}, productionNodes(grammar, id))));
  const row = id => ({ head: stateLink(id, `${id}`), cells: actionCells(id) });
  section("lr").append(hint(
    `${algorithm}. `,
    conflicts.length ? span("bad", `${counted(conflicts.length, "cell")} with a conflict; the first action is taken. `) : "No conflicts. ",
    "s shifts to a state, r reduces by a production."));
  pages(section("lr"), {
    ...stateList(), size: columns.length > WIDE ? 12 : 40,
    draw: page => element("div", { class: "beside" }, grid(grammar, "state", columns, page.map(row)), legend()),
  });
}
