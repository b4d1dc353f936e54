// A click on a column's heading sorts by it, and a second click reverses. Empty cells stay last.
for (const heading of document.querySelectorAll("th")) {
  heading.addEventListener("click", () => {
    const table = heading.closest("table");
    const sign = heading.ariaSort === "ascending" ? -1 : 1;
    for (const other of table.querySelectorAll("th")) other.ariaSort = null;
    heading.ariaSort = sign > 0 ? "ascending" : "descending";

    const compare = (a, b) => {
      if (!a.textContent || !b.textContent) return !a.textContent - !b.textContent;
      if (a.dataset.n && b.dataset.n) return sign * (a.dataset.n - b.dataset.n);
      return sign * a.textContent.localeCompare(b.textContent, "en", { numeric: true });
    };
    const body = table.tBodies[0];
    const cell = (row) => row.cells[heading.cellIndex];
    body.append(...[...body.rows].sort((a, b) => compare(cell(a), cell(b))));
  });
}

// A link to a claim opens its evidence, and printing opens all of it.
const openTarget = () => document.getElementById(location.hash.slice(1))?.setAttribute("open", "");
addEventListener("hashchange", openTarget);
openTarget();
addEventListener("beforeprint", () => {
  for (const trial of document.querySelectorAll(".trial")) trial.open = true;
});
