
// Draws the sections that apply, and follows links to what is not drawn yet.

const views = { rule: drawRules() };
drawSets();
if (data.ll) drawLlTable();
else section("ll").append(hint(data.refusal));
if (data.lr) {
  drawLrTable();
  views.state = drawStates();
} else {
  section("lr").append(hint(data.refusal));
  section("automaton").remove();
}
if (data.parse) drawStepper();

for (const part of document.querySelectorAll("section")) {
  if (part.children.length === 1) part.remove();
  else document.querySelector("nav").append(element("a", { href: `#${part.id}` }, part.firstChild.textContent));
}

function follow() {
  const [, kind, number] = location.hash.match(/^#(rule|state)-(\d+)$/) ?? [];
  views[kind]?.(Number(number));
}

function go(hash) {
  if (location.hash === hash) follow();
  else location.hash = hash;
}

// A link to where the address already points fires no event of its own.
document.addEventListener("click", event => {
  const link = event.target.closest("a");
  if (link && (link.getAttribute("href") ?? link.getAttribute("xlink:href")) === location.hash) follow();
});
addEventListener("hashchange", follow);
follow();
