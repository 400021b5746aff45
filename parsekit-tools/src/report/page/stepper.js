
// A parse, forwards and back. A step has the stack and the input before its action, and the tree
// that the actions before it have built.

function drawStepper() {
  const { tokens, steps, tree, note } = data.parse, last = steps.length - 1;
  if (note) section("parse").append(hint(note));
  if (last < 0) return;
  const [stack, input, history] = ["stack", "input", "history"].map(id => element("div", { id, class: "mono" }));
  const picture = drawing(tree), parts = [...picture.querySelectorAll("[data-step]")];
  const status = element("span", { id: "step-status", "aria-live": "polite" });
  const slider = element("input", { type: "range", min: 0, max: last, "aria-label": "Step", oninput: () => show(Number(slider.value)) });
  const button = (id, text, target) => element("button", { id, onclick: () => show(target()) }, text);
  const backward = [button("step-first", "First", () => 0), button("step-back", "Back", () => current - 1)];
  const forward = [button("step-next", "Next", () => current + 1), button("step-last", "Last", () => last)];
  const around = (centre, before, after, count) => upTo(count).slice(Math.max(0, centre - before), centre + after + 1);
  let current = 0;

  function stackEntry([text, kind, state]) {
    const name = text ? span(`chip ${kind}`, text) : [];
    return [name, state === null ? [] : [stateLink(state, `${state}`), " "]];
  }

  function growTree() {
    for (const part of parts) {
      part.classList.toggle("later", Number(part.dataset.step) >= current);
      part.classList.toggle("now", Number(part.dataset.step) === current - 1);
    }
    const newest = picture.querySelector("g.now")?.getBBox();
    if (newest) picture.scrollTo(newest.x - picture.clientWidth / 2, newest.y - picture.clientHeight / 2);
  }

  function show(step) {
    current = Math.max(0, Math.min(last, step));
    const { position, stack: entries } = steps[current];
    slider.value = current;
    status.textContent = `Step ${current + 1} of ${steps.length}`;
    backward.forEach(it => (it.disabled = current === 0));
    forward.forEach(it => (it.disabled = current === last));
    stack.replaceChildren(span("", entries.map(stackEntry)));
    const token = at => span(`chip ${at < position ? "past" : at === position ? "now" : ""}`, tokens[at]);
    input.replaceChildren(...around(position, 10, 20, tokens.length).map(token));
    const line = at => element("div", { class: at === current ? "now" : "", onclick: () => show(at) }, `${at + 1}. ${steps[at].action}`);
    const before = Math.max(4, 8 - (last - current));
    history.replaceChildren(...around(current, before, 8 - Math.min(before, current), steps.length).map(line));
    growTree();
  }

  const title = text => element("h3", {}, text);
  const card = element("div", { class: "card", tabindex: 0 },
    element("div", { class: "bar" }, backward, forward, slider, status),
    element("div", { class: "stepper" },
      element("div", {}, title("Input"), input, title("Stack"), stack, title("Action"), history), picture));
  card.onkeydown = event => {
    const move = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!move || event.target === slider) return;
    show(current + move);
    card.focus({ preventScroll: true });
  };
  section("parse").append(card);
  show(0);
}
