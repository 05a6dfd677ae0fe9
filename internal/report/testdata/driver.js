// Uses a report as a reader would, and writes what is on the screen into the page.
const one = (selector) => document.querySelector(selector);
const all = (selector) => [...document.querySelectorAll(selector)];

// touched returns the element that lies under a point of the drawing.
function touched(selector, point) {
  const origin = one(".drawing").getBoundingClientRect(), x = origin.x + point.x, y = origin.y + point.y;
  return all(selector).find((node) => {
    const { left, right, top, bottom } = node.getBoundingClientRect();
    return left - 1 <= x && x <= right + 1 && top - 1 <= y && y <= bottom + 1;
  });
}

function describe(action) {
  const arrows = all("path.arrow").map((path) =>
    touched(".cell", path.getPointAtLength(0))?.firstChild.textContent + ">" +
    touched(".box", path.nextSibling.getPointAtLength(0))?.firstChild.textContent);
  const boxes = all(".box .title").map((title) => title.textContent);
  return `${action}: ${one("output").textContent}, line ${one(".line.current").dataset.line}, boxes ${boxes.join(" ")}, ` +
    `arrows ${arrows.join(" ")}, disabled ${one("button:disabled")?.textContent ?? "none"}`;
}

const actions = {
  opened: () => {},
  back: () => one("button.back").click(),
  slider: () => Object.assign(one("input"), { value: 0 }).dispatchEvent(new Event("input")),
  next: () => one("button.next").click(),
  list: () => one(".run li:last-child").click(),
  task: () => one("#tasks a").click(),
};
const seen = Object.entries(actions).map(([name, act]) => (act(), describe(name)));
seen.push(`title: ${document.title}, images: ${document.images.length}`);
seen.push("source: " + one(".line").textContent, "value: " + one(".object .value").textContent);
document.body.append(Object.assign(document.createElement("pre"), { id: "seen", textContent: seen.join("\n") }));
