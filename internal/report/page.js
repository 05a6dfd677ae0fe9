
"use strict";
// Turns each listed run into a stepper that draws the state. Text enters the page only as text nodes.

function element(tag, className, ...children) {
  const made = Object.assign(document.createElement(tag), { className });
  made.append(...children);
  return made;
}

function svgElement(tag, attributes = {}) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  return made;
}

const objectsOf = (state) => state?.Objects ?? [];
const targetsOf = (cells) => (cells ?? []).map((cell) => cell.Target).filter(Boolean);

// arrange gives each object that has an arrow a column that it keeps for the whole run, so that a step
// moves arrows and not boxes. The step with the most links between objects decides first.
function arrange(states) {
  const columns = new Map();
  const linksOf = (state) => objectsOf(state).flatMap((object) => targetsOf(object.Cells));
  for (const state of [...states].sort((left, right) => linksOf(right).length - linksOf(left).length)) {
    const place = (number, column) => {
      const object = objectsOf(state).find((each) => each.Number === number);
      if (!object || columns.has(number)) return;
      columns.set(number, column);
      for (const target of targetsOf(object.Cells)) place(target, column + 1);
    };
    const links = linksOf(state);
    const holders = objectsOf(state).filter((object) => targetsOf(object.Cells).length > 0).map((object) => object.Number);
    const roots = (state.Frames ?? []).flatMap((frame) => targetsOf(frame.Variables));
    for (const number of [...holders.filter((each) => !links.includes(each)), ...holders]) place(number, 0);
    for (const number of [...roots, ...links]) place(number, 0);
  }
  return columns;
}

// A Drawing shows one state: frames above, the objects that have arrows below them, and then the rest.
class Drawing {
  constructor(columns, state, previous) {
    this.boxes = new Map();
    this.pointers = [];
    this.canvas = svgElement("svg");
    const frames = (state.Frames ?? []).map((frame, depth) => {
      const before = previous?.Frames?.[depth];
      return this.box("frame", frame.Function + "()", frame.Variables, before?.Function === frame.Function ? before.Variables : null);
    });
    for (const object of objectsOf(state)) {
      const title = ["#" + object.Number, object.Name, object.Freed && (object.Name ? "ended" : "freed")].filter(Boolean).join(" ");
      const before = objectsOf(previous).find((each) => each.Number === object.Number);
      this.boxes.set(object.Number, this.box(object.Freed ? "object freed" : "object", title, object.Cells, before?.Cells));
    }
    const linked = [];
    for (const [number, column] of columns) {
      if (this.boxes.has(number)) (linked[column] ??= element("div", "column")).append(this.boxes.get(number));
    }
    const loose = [...this.boxes].filter(([number]) => !columns.has(number)).map(([, box]) => box);
    this.root = element("div", "drawing",
      element("div", "shelf", ...frames), element("div", "heap", ...linked.filter(Boolean)), element("div", "shelf", ...loose), this.canvas);
  }

  box(kind, title, cells, cellsBefore) {
    const rows = (cells ?? []).map((cell) => {
      const row = element("div", "cell", element("span", "name", cell.Name), element("span", "value", cell.Value));
      row.classList.toggle("changed", Boolean(cellsBefore) && cellsBefore.find((each) => each.Name === cell.Name)?.Value !== cell.Value);
      if (cell.Target) this.pointers.push({ row, target: cell.Target, inFrame: kind === "frame" });
      return row;
    });
    return element("div", "box " + kind, element("div", "title", title), element("div", "cells", ...rows));
  }

  // drawArrows needs the boxes to be laid out.
  drawArrows() {
    const origin = this.root.getBoundingClientRect();
    const bounds = (node) => {
      const { x, y, width, height } = node.getBoundingClientRect();
      return new DOMRect(x - origin.x, y - origin.y, width, height);
    };
    this.canvas.replaceChildren(...this.pointers.flatMap(({ row, target, inFrame }) => {
      const box = this.boxes.get(target);
      if (!box) return [];
      const ends = inFrame ? downward(bounds(row), bounds(box)) : sideways(bounds(row), bounds(box));
      return arrow(ends, box.classList.contains("freed") ? "dangling" : "");
    }));
  }
}

// The ends of an arrow each have a point, and the direction in which the arrow passes it.
function downward(cell, box) {
  const x = cell.right - 14;
  const landing = box.x + box.width * (0.5 + 0.4 * Math.tanh((x - box.x - box.width / 2) / 200)); // Keeps heads apart.
  return [{ x, y: cell.bottom, dx: 0, dy: 1 }, { x: landing, y: box.top, dx: 0, dy: 1 }];
}

function sideways(cell, box) {
  const y = cell.y + cell.height / 2, titleY = box.top + 10;
  if (box.left > cell.right) return [{ x: cell.right, y, dx: 1, dy: 0 }, { x: box.left, y: titleY, dx: 1, dy: 0 }];
  const end = { x: box.right, y: titleY, dx: -1, dy: 0 };
  return [box.right < cell.left ? { x: cell.left, y, dx: -1, dy: 0 } : { x: cell.right, y, dx: 1, dy: 0 }, end];
}

function arrow([from, to], style) {
  const headLength = 8, headWidth = 4, bend = from.dx * to.dx < 0 ? 30 : 20;
  const neck = { x: to.x - to.dx * headLength, y: to.y - to.dy * headLength };
  const curve = [from.x + from.dx * bend, from.y + from.dy * bend, neck.x - to.dx * bend, neck.y - to.dy * bend, neck.x, neck.y];
  const barb = (side) => [neck.x + side * to.dy * headWidth, neck.y + side * to.dx * headWidth];
  return [
    svgElement("path", { class: "arrow " + style, d: `M${from.x},${from.y} C${curve}` }),
    svgElement("path", { class: "head " + style, d: `M${to.x},${to.y} L${barb(1)} L${barb(-1)} Z` }),
  ];
}

// markLine highlights the line that a link leads to, and no other.
function markLine(link) {
  document.querySelector(".line.current")?.classList.remove("current");
  const line = link && document.getElementById(link.hash.slice(1));
  line?.classList.add("current");
  line?.scrollIntoView({ block: "nearest" });
}

class Stepper {
  constructor(run) {
    this.states = JSON.parse(run.querySelector("script").textContent);
    this.columns = arrange(this.states);
    this.list = run.querySelector("ol");
    this.slider = Object.assign(element("input", ""), { type: "range", max: this.states.length - 1, ariaLabel: "Step" });
    this.back = element("button", "back", "Back");
    this.next = element("button", "next", "Next");
    this.counter = element("output", "");
    this.stage = element("div", "state");
    run.prepend(element("div", "controls", this.back, this.next, this.slider, this.counter));
    run.append(this.stage);

    this.slider.oninput = () => this.goTo(this.slider.valueAsNumber);
    this.back.onclick = () => this.goTo(this.index - 1);
    this.next.onclick = () => this.goTo(this.index + 1);
    [...this.list.children].forEach((item, index) => { item.onclick = () => this.goTo(index); });
    this.show(this.states.length - 1);
  }

  goTo(index) {
    this.show(index);
    this.fit();
    markLine(this.list.children[index].querySelector("a"));
  }

  show(index) {
    this.index = this.slider.value = index;
    this.back.disabled = index === 0;
    this.next.disabled = index === this.states.length - 1;
    this.counter.textContent = `Step ${index + 1} of ${this.states.length}`;
    [...this.list.children].forEach((item, each) => item.classList.toggle("current", each === index));
    this.drawing = new Drawing(this.columns, this.states[index], this.states[index - 1]);
    this.stage.replaceChildren(this.drawing.root);
  }

  // fit does what depends on the layout.
  fit() {
    const item = this.list.children[this.index];
    this.list.scrollTop = item.offsetTop - (this.list.clientHeight - item.offsetHeight) / 2;
    this.drawing.drawArrows();
  }
}

const steppers = [...document.querySelectorAll(".run")].map((run) => new Stepper(run));
const fitAll = () => steppers.forEach((stepper) => stepper.fit());
fitAll();
addEventListener("resize", fitAll);
document.getElementById("results").addEventListener("click", (event) => {
  const link = event.target.closest("a");
  if (link) {
    event.preventDefault();
    markLine(link);
  }
});
if (!location.hash) markLine(document.querySelector("article .heading a"));
