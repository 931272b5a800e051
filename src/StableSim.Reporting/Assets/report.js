// Adds sorting and hiding to the tables. The page is complete without it, so it makes its own controls.
"use strict";
const make = (tag, properties) => Object.assign(document.createElement(tag), properties);

// Each estimator's lines are one <tbody>, so they move together. Cells without a value go last.
function sortKey(group, column) {
  if (column === 0) return group.dataset.name;
  const cell = [...group.rows].map(row => row.cells[column]).find(cell => cell.dataset.order);
  return cell ? Number(cell.dataset.order) : null;
}

function compare(a, b, direction) {
  if (a === null || b === null) return (a === null) - (b === null);
  return direction * (typeof a === "string" ? a.localeCompare(b, "en", { numeric: true }) : a - b);
}

for (const table of document.querySelectorAll("table")) {
  const groups = [...table.tBodies], headings = [...table.tHead.rows[0].cells];
  headings.forEach((heading, column) => {
    if (groups.length < 2 || groups.every(group => sortKey(group, column) === null)) return;
    const button = make("button", { type: "button", title: "Sort by this column" });
    button.append(...heading.childNodes);
    heading.append(button);
    button.addEventListener("click", () => {
      // A third click brings back the first order.
      const next = { null: "ascending", ascending: "descending" }[heading.getAttribute("aria-sort")];
      headings.forEach(other => other.removeAttribute("aria-sort"));
      if (next) heading.setAttribute("aria-sort", next);
      const direction = next === "ascending" ? 1 : -1;
      const sorted = [...groups].sort((a, b) => compare(sortKey(a, column), sortKey(b, column), direction));
      table.append(...(next ? sorted : groups));
    });
  });
}

const groups = [...document.querySelectorAll("tbody[data-name]")];
const names = [...new Set(groups.map(group => group.dataset.name))];
const place = document.querySelector(".chooser");
if (place && names.length > 1) {
  const chooser = make("details", { open: names.length <= 16 });
  chooser.append(make("summary", { textContent: "Show in the tables" }));
  for (const name of names) {
    const box = make("input", { type: "checkbox", checked: true }), label = make("label");
    box.addEventListener("change", () => {
      for (const group of groups) if (group.dataset.name === name) group.hidden = !box.checked;
    });
    label.append(box, name);
    chooser.append(label);
  }
  place.append(chooser);
}
