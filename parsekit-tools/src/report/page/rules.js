
// Railroad diagrams, and FIRST and FOLLOW.

const ruleList = { count: data.rules.length, noun: "rules", name: index => data.rules[index].name };

// Returns a function that brings the rule with an id into view.
function drawRules() {
  const card = ({ id, name, diagram }) =>
    element("article", { class: "card", id: `rule-${id}` }, element("h3", { class: "mono" }, name), drawing(diagram));
  const draw = page => element("div", { class: "cards" }, page.map(index => card(data.rules[index])));
  const turnTo = pages(section("rules"), { ...ruleList, size: data.rules.length > 40 ? 10 : 40, draw });
  return id => {
    const index = data.rules.findIndex(rule => rule.id === id);
    if (index < 0) return;
    turnTo(index);
    section(`rule-${id}`).classList.add("current");
    section(`rule-${id}`).scrollIntoView();
  };
}

function drawSets() {
  const chips = set => firstFew(members(set), 16, terminal => span("chip", data.terminals[terminal]));
  const row = ({ name, nullable, first, follow }) =>
    element("tr", {},
      element("th", {}, ruleLink(name)),
      element("td", {}, nullable ? span("chip past", "ε") : [], chips(first)),
      element("td", {}, chips(follow)));
  const heading = () => ["rule", "FIRST", "FOLLOW"].map(text => element("th", {}, text));
  const draw = page => sheet(heading(), page.map(index => row(data.rules[index])));
  pages(section("sets"), { ...ruleList, size: 20, draw });
}
