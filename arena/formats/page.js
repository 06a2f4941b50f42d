// A click on a heading sorts by it, a second reverses that, and a third brings back the table's own order.
const NEXT_ORDER = { none: "ascending", ascending: "descending", descending: "none" };

function compareCells(first, second, direction) {
  if (!first.textContent || !second.textContent) return !first.textContent - !second.textContent;
  const [a, b] = [first, second].map((cell) => Number(cell.dataset.number));
  if (!Number.isNaN(a) && !Number.isNaN(b)) return direction * ((a > b) - (a < b));
  return direction * first.textContent.localeCompare(second.textContent, "en", { numeric: true });
}

for (const table of document.querySelectorAll("table")) {
  const body = table.tBodies[0];
  const rows = [...body.rows];
  const headings = [...table.querySelectorAll("th[scope=col]")];
  headings.forEach((heading, column) => {
    heading.addEventListener("click", () => {
      const order = NEXT_ORDER[heading.getAttribute("aria-sort") ?? "none"];
      headings.forEach((other) => other.removeAttribute("aria-sort"));
      if (order === "none") return body.replaceChildren(...rows);
      heading.setAttribute("aria-sort", order);
      const direction = order === "ascending" ? 1 : -1;
      const sorted = rows.filter((row) => !row.classList.contains("divider"));
      sorted.sort((first, second) => compareCells(first.cells[column], second.cells[column], direction));
      body.replaceChildren(...sorted);
    });
  });
}

// A table that is too wide for the window gets smaller type. If that is not enough, the page scrolls sideways.
function fitTables() {
  for (const table of document.querySelectorAll("table")) {
    for (let size = 85; size >= 60; size -= 2.5) {
      table.style.fontSize = `${size / 100}rem`;
      if (table.offsetWidth <= table.parentElement.clientWidth) break;
    }
  }
}
fitTables();
addEventListener("resize", fitTables);
