// What a reader does with a report. `run` logs "passed"; anything else on the console is a failure.

const one = selector => document.querySelector(selector);
const every = selector => [...document.querySelectorAll(selector)];
const texts = selector => every(selector).map(node => node.textContent);
const drawnNodes = () => texts("#parse svg g:not(.later) text").join(" ");

function same(found, wanted) {
  if (JSON.stringify(found) !== JSON.stringify(wanted)) throw new Error(`${JSON.stringify(found)} is not ${JSON.stringify(wanted)}`);
}

async function navigate(node) {
  const arrival = new Promise(resolve => addEventListener("hashchange", resolve, { once: true }));
  node.dispatchEvent(new MouseEvent("click", { bubbles: true, cancelable: true }));
  await arrival;
}

function search(id, text) {
  one(`#${id} input[type=search]`).value = text;
  one(`#${id} input[type=search]`).dispatchEvent(new Event("input"));
}

async function bottomUp() {
  same(texts("#lr tbody tr:nth-child(10) > *"), ["9", "r1", "s7", "", "r1", "", "r1", "", "", ""]);
  await navigate(one('#lr td a[href="#state-7"]'));
  same(texts("#focus .card .item").map(text => text.split("{")[0]), ["T → T * • F", "F → • ( E )", "F → • id"]);
  same(texts("#focus .neighbour b"), ["2 ", "9 ", "10 ", "4 ", "5 "]);
  await navigate(one('#automaton [data-state="11"]'));
  same(texts("#focus h3"), ["state 11"]);
  await navigate(one("#rule-2 svg a"));
  same(texts("#rules .current h3"), ["E"]);

  same([one("#step-status").textContent, drawnNodes(), one("#step-back").disabled], ["Step 1 of 14", "", true]);
  for (let step = 0; step < 5; step++) one("#step-next").click();
  same([texts("#stack .chip"), texts("#input .now"), drawnNodes()], [["E", "+"], ["id"], "E T F id +"]);
  one("#step-back").click();
  same([texts("#stack .chip"), drawnNodes()], [["E"], "E T F id"]);
  one("#step-last").click();
  same([texts("#history .now"), drawnNodes()], [["14. accept"], "E E T F id + T T F id * F id"]);
}

async function topDown() {
  same([texts("#stack .chip"), drawnNodes()], [["$", "E"], "E"]);
  one("#step-next").click();
  same([texts("#stack .chip"), drawnNodes()], [["$", "E'", "T"], "E T E'"]);
  one("#step-last").click();
  same(drawnNodes(), "E T F id T' ε E' + T F id T' * F id T' ε E' ε");
  same(texts("#ll tbody tr:last-child td"), ["synch", "synch", "F → ( E )", "synch", "F → id", "synch"]);
}

async function repetition() {
  one("#step-last").click();
  same(drawnNodes(), 'Value [ Value Num "1" , Value Num "2" ]');
}

async function danglingElse() {
  const [left, right] = every("#conflicts figure").map(figure => figure.getBoundingClientRect());
  same([left.top === right.top, left.right < right.left], [true, true]);
  same([texts("#lr .conflict"), every("#ll .conflict").length], [["s7/r1"], 1]);
  await navigate(one("#conflicts .hint a"));
  same(texts("#focus .bad"), ["conflict on else "]);
}

async function hostile() {
  one("#step-last").click();
  same([every("img").length, every("script").length], [0, 3]);
  same(texts("#rules svg .terminal text").slice(0, 5).map(text => text.trim()), ["</script>", '"', "\\", "|", "=1+1"]);
  same(texts("#input .chip"), ["<img/src=x>", "</script>", "<img/src=x>", "$"]);
}

async function postgres() {
  same(every("*").length < 30000, true);
  search("rules", "SelectStmt");
  same(texts("#rules h3")[0], "SelectStmt");
  await navigate(one("#rules svg a"));
  same(texts("#rules .current h3"), ["select_no_parens"]);
  search("states", "a_expr BETWEEN •");
  await navigate(one("#states h3 a"));
  same(texts("#focus .item")[0].startsWith("a_expr → a_expr BETWEEN •"), true);
  search("lr", "5000");
  same(texts("#lr tbody th"), ["5000"]);
}

async function run(scenario) {
  await scenario();
  same(every("nav a").filter(link => !one(link.hash)), []);
  console.log("passed");
}
